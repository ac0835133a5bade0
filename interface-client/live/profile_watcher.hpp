// Retrains on a thread of its own whenever the profile is saved, so the live stream never waits for it.
#pragma once

#include <mutex>
#include <thread>

#include "interface-client/pipeline/pipeline.hpp"
#include "interface-client/profile/store.hpp"

namespace beckon::live {

class ProfileWatcher {
 public:
  // Trains once before it returns, and throws Error if that fails. Later damage is logged, and the last good
  // set-up stays in use.
  explicit ProfileWatcher(profile::Store store);

  // The newest set-up, once.
  std::optional<pipeline::Setup> take();

  // Makes the change on the watcher's thread; a failure is logged.
  void edit_later(std::function<void(profile::Profile&)> change);

 private:
  void reload_if_changed();
  void watch(const std::stop_token& stop);

  profile::Store store_;
  std::optional<std::string> fingerprint_;
  std::mutex mutex_;
  std::optional<pipeline::Setup> fresh_;
  std::vector<std::function<void(profile::Profile&)>> changes_;
  std::jthread thread_;
};

}  // namespace beckon::live
