// The profile in use: its changes and their undoing, and retraining whenever it is saved, by anyone.
// Training never happens on the live thread. Safe to call from any thread.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "interface-client/pipeline/pipeline.hpp"
#include "interface-client/profile/shelf.hpp"

namespace beckon::live {

class ProfileKeeper {
 public:
  using Change = std::function<void(profile::Profile&)>;

  struct View {
    profile::Store store;
    profile::Profile profile;  // the last good one
    std::vector<std::string> advice;
    std::string problem;  // with the one on disk
    std::string undo;     // what undoing would take back
    std::uint64_t revision = 0;
  };

  explicit ProfileKeeper(const profile::Store& store);

  // These two never wait for a save or for training.
  std::shared_ptr<const View> view() const;
  // The newest set-up, once.
  std::optional<pipeline::Setup> take_setup();
  // Runs on the keeper's own thread; a failure is kept as `notice`.
  void later(std::function<void()> job);
  std::string notice() const;
  // The share that is done of a long training; zero if none is under way.
  double learning() const { return learning_; }

  // These throw Error, and have then changed nothing.
  void edit(const std::string& what, const Change& change);
  void undo();
  void restore();
  void use(const std::string& name);
  void add_and_use(const std::string& name, const profile::Profile& content);
  const profile::Shelf& shelf() const { return shelf_; }

 private:
  struct Step {
    std::string what;
    profile::Profile before;
  };

  pipeline::Setup train(const profile::Profile& profile);
  void adopt(const profile::Store& store, profile::Profile profile, pipeline::Setup setup);
  void reload_if_changed();
  void watch(const std::stop_token& stop);

  profile::Shelf shelf_;

  std::mutex work_mutex_;  // held through a whole change, and guards the next two
  std::optional<std::string> fingerprint_;
  std::vector<Step> steps_;

  mutable std::mutex mutex_;  // only ever held briefly
  std::condition_variable_any woken_;
  std::shared_ptr<const View> view_;
  std::optional<pipeline::Setup> fresh_;
  std::vector<std::function<void()>> jobs_;
  std::string notice_;
  std::atomic<double> learning_ = 0;
  std::jthread thread_;
};

}  // namespace beckon::live
