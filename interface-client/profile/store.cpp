#include "interface-client/profile/store.hpp"

#include <algorithm>

#include "common/atomic_file.hpp"
#include "common/log.hpp"
#include "common/platform/files.hpp"
#include "common/recording/writer.hpp"
#include "common/text.hpp"
#include "interface-client/profile/manifest.hpp"

namespace beckon::profile {
namespace {

namespace fs = std::filesystem;

constexpr const char* kManifest = "profile.json";
constexpr const char* kBackup = "profile.backup.json";
constexpr const char* kRecordings = "recordings";
constexpr const char* kPausedMark = "paused";

bool is_there(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

}  // namespace

bool Store::exists() const {
  return is_there(folder_ / kManifest) || is_there(folder_ / kBackup);
}

std::string Store::fingerprint() const {
  return read_file(folder_ / kManifest).value_or("");
}

std::string Store::fingerprint_of(const Profile& saved) {
  return write_manifest(saved);
}

void Store::load_recording(Take& take) const {
  read_take_from(take, (folder_ / kRecordings / take.file).string());
}

Profile Store::load() const {
  if (!exists()) {
    throw Error("there is no profile in {0}; make one with `beckon teach --profile {0} FILE...`",
                folder_.string());
  }
  const auto manifest = read_file(folder_ / kManifest);
  try {
    if (!manifest) throw Error("{} is missing", kManifest);
    Profile profile = read_manifest(*manifest);
    for (Take& take : profile.takes) load_recording(take);
    return profile;
  } catch (const NewerFormat& newer) {
    throw NewerFormat(
        "the profile in {} is from a newer Beckon: {}. Upgrade Beckon; the profile is untouched",
        folder_.string(), newer.what());
  } catch (const std::runtime_error& damage) {
    throw Error("the profile in {0} is damaged: {1}. Mend {2}, or run `beckon restore --profile {0}`",
                folder_.string(), damage.what(), kManifest);
  }
}

void Store::save(Profile& profile) const {
  remove_drafts(folder_);
  remove_drafts(folder_ / kRecordings);
  for (Take& take : profile.takes) {
    if (!take.file.empty()) continue;
    platform::create_private_folder(folder_ / kRecordings);
    take.file = random_hex(12) + ".csv";
    write_atomically(folder_ / kRecordings / take.file, format_recording(*take.recording));
  }
  const std::string manifest = write_manifest(profile);
  write_atomically(folder_ / kManifest, manifest);
  try {
    write_atomically(folder_ / kBackup, manifest);
  } catch (const Error& failure) {
    log::warning("the change is saved, but not its backup: {}", failure.what());
  }
}

Profile Store::edit(const std::function<void(Profile&)>& change, IfMissing if_missing) const {
  const bool new_folder = !is_there(folder_);
  if (new_folder && if_missing == IfMissing::fail) load();
  platform::create_private_folder(folder_);
  const platform::FolderLock lock(folder_);
  Profile profile = exists() || if_missing == IfMissing::fail ? load() : Profile{};
  try {
    change(profile);
  } catch (const std::exception&) {
    std::error_code not_empty;
    if (new_folder) fs::remove(folder_, not_empty);
    throw;
  }
  save(profile);
  return profile;
}

void Store::create(const Profile& content) const {
  const auto fill = [&](Profile& profile) {
    if (exists()) throw Error("there is a profile in {} already; choose another folder", folder_.string());
    profile = content;
  };
  edit(fill, IfMissing::create);
}

std::vector<std::string> Store::restore() const {
  const platform::FolderLock lock(folder_);
  try {
    load();
    return {};
  } catch (const NewerFormat&) {
    throw;
  } catch (const Error&) {
    if (!is_there(folder_ / kBackup))
      throw Error("{} has no saved copy to restore; teach it again", folder_.string());
  }
  Profile profile;
  try {
    profile = read_manifest(read_file(folder_ / kBackup).value_or(""));
  } catch (const std::runtime_error& damage) {
    throw Error("the saved copy is damaged too: {}. Teach a new profile from the files in {}", damage.what(),
                (folder_ / kRecordings).string());
  }
  std::vector<std::string> left_out;
  for (Take& take : profile.takes) {
    try {
      load_recording(take);
    } catch (const Error&) {
      left_out.push_back(take.file);
    }
  }
  std::erase_if(profile.takes, [&](const Take& take) { return std::ranges::count(left_out, take.file) > 0; });
  const auto known = profile.gestures();
  std::erase_if(profile.mappings, [&](const sequence::Mapping& mapping) {
    return !std::ranges::all_of(mapping.sequence,
                                [&](const auto& gesture) { return known.contains(gesture); });
  });
  if (const auto damaged = read_file(folder_ / kManifest)) {
    write_atomically(folder_ / ("profile.damaged-" + random_hex(6) + ".json"), *damaged);
  }
  save(profile);
  return left_out;
}

bool Store::paused() const {
  return is_there(folder_ / kPausedMark);
}

void Store::set_paused(bool paused) const {
  const platform::FolderLock lock(folder_);
  if (paused) {
    write_atomically(folder_ / kPausedMark, "");
  } else {
    fs::remove(folder_ / kPausedMark);
  }
}

}  // namespace beckon::profile
