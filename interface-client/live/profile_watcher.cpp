#include "interface-client/live/profile_watcher.hpp"

#include "common/log.hpp"
#include "interface-client/profile/setup.hpp"

namespace beckon::live {

ProfileWatcher::ProfileWatcher(profile::Store store) : store_(std::move(store)) {
  reload_if_changed();
  thread_ = std::jthread([this](const std::stop_token& stop) { watch(stop); });
}

std::optional<pipeline::Setup> ProfileWatcher::take() {
  const std::lock_guard lock(mutex_);
  return std::exchange(fresh_, std::nullopt);
}

void ProfileWatcher::edit_later(std::function<void(profile::Profile&)> change) {
  const std::lock_guard lock(mutex_);
  changes_.push_back(std::move(change));
}

void ProfileWatcher::reload_if_changed() {
  const std::string fingerprint = store_.fingerprint();
  if (std::exchange(fingerprint_, fingerprint) == fingerprint) return;
  const profile::Profile profile = store_.load();
  pipeline::Setup setup = profile::set_up(profile);
  log::info("profile loaded: {} gestures, {} mappings", profile.gestures().size(), profile.mappings.size());
  const std::lock_guard lock(mutex_);
  fresh_ = std::move(setup);
}

void ProfileWatcher::watch(const std::stop_token& stop) {
  log::Complaint complaint;
  while (!stop.stop_requested()) {
    std::this_thread::sleep_for(Millis(150));
    std::unique_lock lock(mutex_);
    const auto changes = std::exchange(changes_, {});
    lock.unlock();
    try {
      for (const auto& change : changes) store_.edit(change);
      reload_if_changed();
    } catch (const std::exception& failure) {
      complaint.raise(fmt::format("{}. The last good profile stays in use", failure.what()));
    }
  }
}

}  // namespace beckon::live
