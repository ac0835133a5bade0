#include "interface-client/profile/exchange.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "common/recording/writer.hpp"
#include "common/text.hpp"
#include "interface-client/profile/manifest.hpp"
#include "interface-client/profile/setup.hpp"
#include "proto/messages.hpp"

namespace beckon::profile {
namespace {

constexpr const char* kFormat = "beckon-profile";

}  // namespace

std::string export_profile(const Profile& profile) {
  Json recordings = Json::object();
  for (const Take& take : profile.takes) recordings[take.file] = format_recording(*take.recording);
  return proto::to_line({{"format", kFormat},
                         {"profile", Json::parse(write_manifest(profile))},
                         {"recordings", std::move(recordings)}});
}

Profile import_profile(const std::string& text) {
  try {
    const Json bundle = proto::parse_object(text);
    if (proto::text_field(bundle, "format", "") != kFormat) throw Error("it was not exported by Beckon");
    Profile profile = read_manifest(proto::object_field(bundle, "profile").dump());
    profile.check_size();
    for (Take& take : profile.takes) {
      const std::string name = std::exchange(take.file, "");
      read_take_from(take, name, proto::text_field(proto::object_field(bundle, "recordings"), name.c_str()));
    }
    set_up(profile);
    return profile;
  } catch (const std::runtime_error& cause) {
    throw Error("that file cannot be imported: {}. Export the profile again", cause.what());
  }
}

std::vector<std::string> import_acm(Profile& profile, const std::string& text) {
  Json file;
  try {
    // The wrapping is for the parser that limits nesting, which wants an object.
    file =
        proto::parse_object("{\"file\":" + text.substr(text.starts_with("\ufeff") ? 3 : 0) + "}").at("file");
  } catch (const proto::Refusal&) {
    file = nullptr;
  }
  if (!file.is_array() || file.size() != 2 || !file[1].is_object()) {
    throw Error(R"(that is not an .acm file, which looks like ["at_pc_dev", {{"tap-swipe": "up"}}])");
  }
  const std::map<std::string, std::string> modes{
      {"lclick", "click"}, {"rclick", "right_click"}, {"copy", "copy"}, {"paste", "paste"},
      {"up", "up"},        {"down", "down"},          {"left", "left"}, {"right", "right"},
      {"tab", "tab"},      {"enter", "enter"}};
  std::vector<std::string> left_out;
  for (const auto& [gestures, mode] : file[1].items()) {
    try {
      const auto known = modes.find(mode.is_string() ? mode.get<std::string>() : "");
      if (known == modes.end()) throw Error("{} is not one of that program's modes", mode.dump());
      profile.map({split(gestures, '-'), "desktop." + known->second});
    } catch (const Error& cause) {
      left_out.push_back(fmt::format("{} was left out: {}", gestures, cause.what()));
    }
  }
  return left_out;
}

}  // namespace beckon::profile
