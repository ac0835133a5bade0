// A profile's folder. Recordings are written first and never changed, and the manifest is then replaced in
// one step, so a crash at any point leaves the old profile or the new.
#pragma once

#include <filesystem>
#include <functional>

#include "interface-client/profile/profile.hpp"

namespace beckon::profile {

class Store {
 public:
  enum class IfMissing { fail, create };

  explicit Store(std::filesystem::path folder) : folder_(std::move(folder)) {}

  const std::filesystem::path& folder() const { return folder_; }
  bool exists() const;
  Profile load() const;
  // Loads, changes and saves, with other writers kept waiting. Nothing is saved if `change` throws.
  Profile edit(const std::function<void(Profile&)>& change, IfMissing if_missing = IfMissing::fail) const;
  // Throws Error if there is one here already.
  void create(const Profile& content) const;
  // Puts the copy made at the last save in place of a damaged manifest, which is kept beside it.
  // Returns the recordings that were unreadable, and so had to be left out.
  std::vector<std::string> restore() const;
  // Differs whenever the profile does.
  std::string fingerprint() const;
  static std::string fingerprint_of(const Profile& saved);

  // Kept here so that a restart cannot end a pause.
  bool paused() const;
  void set_paused(bool paused) const;

 private:
  void load_recording(Take& take) const;
  void save(Profile& profile) const;

  std::filesystem::path folder_;
};

}  // namespace beckon::profile
