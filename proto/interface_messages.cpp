#include "proto/interface_messages.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

namespace beckon::proto {
namespace {

constexpr std::array<std::string_view, 3> kStateNames{"up", "down", "lost"};

Json write_item(const SensorJoined& sensor) {
  Json out{{"type", "sensor"}, {"name", sensor.name}};
  if (sensor.stream) out["stream"] = write(*sensor.stream);
  return out;
}

Json write_item(const DeviceJoined& device) {
  return {{"type", "device"}, {"name", device.name}, {"modes", write(device.modes)}};
}

Json write_item(const ClientLeft& client) {
  return {{"type", "left"}, {"name", client.name}, {"role", role_name(client.role)}};
}

Json write_item(const SamplesArrived& samples) {
  Json out{
      {"type", "samples"}, {"name", samples.sensor}, {"first", samples.first}, {"rows", write(samples.rows)}};
  if (samples.end) out["end"] = true;
  return out;
}

Json write_item(const SwitchChanged& change) {
  return {{"type", "switch"},
          {"name", change.id.sensor},
          {"index", change.id.index},
          {"state", kStateNames.at(static_cast<std::size_t>(change.state))}};
}

std::optional<News> read_item(const Json& item) {
  const std::string type = text_field(item, "type");
  const Millis age = millis_field(item, "age_ms");
  const std::string name = text_field(item, "name", "");
  if (type == "samples") {
    const Json& rows = array_field(item, "rows");
    const std::size_t channels = rows.empty() || rows[0].empty() ? 0 : rows[0].size() - 1;
    return News{SamplesArrived{name, count_field(item, "first"), read_rows(rows, channels),
                               flag_field(item, "end", false)},
                age};
  }
  if (type == "switch") {
    const auto* state = std::ranges::find(kStateNames, text_field(item, "state"));
    if (state == kStateNames.end()) refuse(R"("state" must be up, down or lost)");
    return News{
        SwitchChanged{{name, read_switch_index(item)}, static_cast<SwitchState>(state - kStateNames.begin())},
        age};
  }
  if (type == "sensor") {
    const Json* stream = find_field(item, "stream");
    return News{SensorJoined{name, stream != nullptr ? std::optional(read_stream(*stream)) : std::nullopt},
                age};
  }
  if (type == "device") return News{DeviceJoined{name, read_modes(array_field(item, "modes"))}, age};
  if (type == "left") {
    return News{ClientLeft{text_field(item, "role") == "sensor" ? Role::sensor : Role::device, name}, age};
  }
  return std::nullopt;  // from a newer hub
}

}  // namespace

Json write(const std::vector<News>& news) {
  Json items = Json::array();
  for (const News& item : news) {
    items.push_back(std::visit([](const auto& what) { return write_item(what); }, item.what));
    items.back()["age_ms"] = item.age.count();
  }
  return {{"ok", true}, {"news", std::move(items)}};
}

std::vector<News> read_news(const Json& message) {
  std::vector<News> news;
  for (const Json& item : array_field(message, "news")) {
    if (auto known = read_item(item)) news.push_back(std::move(*known));
  }
  return news;
}

Json write(const Command& command) {
  Json out{{"op", "command"},
           {"mode", command.mode ? Json(*command.mode) : Json()},
           {"lease_ms", command.lease.count()}};
  if (const auto& run = command.run) {
    out["run"] = {
        {"id", run->id}, {"sensor", run->source.sensor}, {"index", run->source.index}, {"held", run->held}};
    if (run->pose) out["run"]["pose"] = true;
    if (command.strength < 1) out["strength"] = command.strength;
    if (command.analogue) out["analogue"] = write(*command.analogue);
  }
  for (const ActionRequest& action : command.actions) {
    out["actions"].push_back({{"mode", action.mode}, {"by_switch", action.by_switch}});
    if (action.lead > Millis(0)) out["actions"].back()["lead_ms"] = action.lead.count();
  }
  if (command.release) out["release"] = true;
  return out;
}

Command read_command(const Json& message) {
  Command out;
  if (find_field(message, "mode") != nullptr) out.mode = text_field(message, "mode");
  if (find_field(message, "run") != nullptr) {
    const Json& run = object_field(message, "run");
    out.run = {count_field(run, "id"),
               {text_field(run, "sensor"), read_switch_index(run)},
               flag_field(run, "held", true),
               flag_field(run, "pose", false)};
  }
  if (find_field(message, "actions") != nullptr) {
    for (const Json& action : array_field(message, "actions")) {
      out.actions.push_back({text_field(action, "mode"), flag_field(action, "by_switch", false),
                             millis_field(action, "lead_ms")});
    }
  }
  out.strength = number_field(message, "strength", 0, 1, 1);
  out.analogue = read_analogue(message);
  out.release = flag_field(message, "release", false);
  out.lease = Millis(static_cast<Millis::rep>(number_field(message, "lease_ms", kShortestLease.count(),
                                                           kLongestLease.count(), kDefaultLease.count())));
  return out;
}

}  // namespace beckon::proto
