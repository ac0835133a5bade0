#include "interface-client/live/profile_keeper.hpp"

#include "common/error.hpp"
#include "common/log.hpp"
#include "interface-client/profile/setup.hpp"

namespace beckon::live {
namespace {

using profile::Profile;
using profile::Store;

constexpr Millis kLookPeriod{250};
constexpr std::size_t kMostSteps = 100;

}  // namespace

ProfileKeeper::ProfileKeeper(const Store& store) : shelf_(store), view_(std::make_shared<View>(View{store})) {
  if (!store.exists()) {
    log::warning("there is no profile in {} yet; make one on the page, or with `beckon teach`",
                 store.folder().string());
  }
  reload_if_changed();
  thread_ = std::jthread([this](const std::stop_token& stop) { watch(stop); });
}

std::shared_ptr<const ProfileKeeper::View> ProfileKeeper::view() const {
  const std::lock_guard lock(mutex_);
  return view_;
}

std::optional<pipeline::Setup> ProfileKeeper::take_setup() {
  const std::lock_guard lock(mutex_);
  return std::exchange(fresh_, std::nullopt);
}

void ProfileKeeper::later(std::function<void()> job) {
  const std::lock_guard lock(mutex_);
  jobs_.push_back(std::move(job));
  woken_.notify_all();
}

std::string ProfileKeeper::notice() const {
  const std::lock_guard lock(mutex_);
  return notice_;
}

pipeline::Setup ProfileKeeper::train(const Profile& profile) {
  return profile::set_up(profile, [this](double share) { learning_ = share < 1 ? share : 0; });
}

void ProfileKeeper::adopt(const Store& store, Profile profile, pipeline::Setup setup) {
  auto next = std::make_shared<View>(View{store, std::move(profile)});
  if (setup.model) next->advice = setup.model->advice();
  if (!steps_.empty()) next->undo = steps_.back().what;
  const std::lock_guard lock(mutex_);
  next->revision = view_->revision + 1;
  view_ = std::move(next);
  fresh_ = std::move(setup);
  notice_.clear();
}

void ProfileKeeper::reload_if_changed() {
  const std::lock_guard working(work_mutex_);
  const auto known = view();
  try {
    const std::string fingerprint = known->store.fingerprint();
    if (std::exchange(fingerprint_, fingerprint) == fingerprint) return;
    steps_.clear();  // undoing now would also take back somebody else's change
    const bool never_saved = !known->store.exists() && known->profile.takes.empty();
    const Profile profile = never_saved ? Profile{} : known->store.load();
    adopt(known->store, profile, train(profile));
    if (!never_saved)
      log::info("profile loaded: {} gestures, {} mappings", profile.gestures().size(),
                profile.mappings.size());
  } catch (const std::exception& damage) {
    if (known->problem == damage.what()) return;
    log::error("{}{}", damage.what(),
               known->profile.takes.empty() ? "" : ". The last good profile stays in use");
    const std::lock_guard lock(mutex_);
    view_ = std::make_shared<View>(
        View{known->store, known->profile, known->advice, damage.what(), "", known->revision + 1});
  }
}

void ProfileKeeper::edit(const std::string& what, const Change& change) {
  const std::lock_guard working(work_mutex_);
  const Store store = view()->store;
  Step step{what};
  pipeline::Setup setup;
  const auto checked_change = [&](Profile& profile) {
    if (store.fingerprint() != fingerprint_) steps_.clear();
    step.before = profile;
    change(profile);
    setup = train(profile);
  };
  Profile saved = store.edit(checked_change, Store::IfMissing::create);
  fingerprint_ = Store::fingerprint_of(saved);
  steps_.push_back(std::move(step));
  if (steps_.size() > kMostSteps) steps_.erase(steps_.begin());
  adopt(store, std::move(saved), std::move(setup));
}

void ProfileKeeper::undo() {
  const std::lock_guard working(work_mutex_);
  const Store store = view()->store;
  const Profile saved = store.edit([&](Profile& profile) {
    if (steps_.empty() || store.fingerprint() != fingerprint_) throw Error("there is nothing to undo");
    profile = steps_.back().before;
  });
  fingerprint_ = Store::fingerprint_of(saved);
  steps_.pop_back();
  adopt(store, saved, train(saved));
}

void ProfileKeeper::restore() {
  {
    const std::lock_guard working(work_mutex_);
    view()->store.restore();
    fingerprint_.reset();
  }
  reload_if_changed();
}

void ProfileKeeper::use(const std::string& name) {
  const std::lock_guard working(work_mutex_);
  const Store store = shelf_.find(name);
  const std::string fingerprint = store.fingerprint();
  const Profile profile = store.exists() ? store.load() : Profile{};
  pipeline::Setup setup = train(profile);
  if (store.exists()) store.set_paused(view()->store.paused());
  fingerprint_ = fingerprint;
  steps_.clear();
  adopt(store, profile, std::move(setup));
  log::info("now using the profile in {}", store.folder().string());
}

void ProfileKeeper::add_and_use(const std::string& name, const Profile& content) {
  shelf_.add(name, content);
  use(name);
}

void ProfileKeeper::watch(const std::stop_token& stop) {
  for (bool last = false; !last; reload_if_changed()) {
    std::unique_lock lock(mutex_);
    woken_.wait_for(lock, stop, kLookPeriod, [this] { return !jobs_.empty(); });
    last = stop.stop_requested();
    const auto jobs = std::exchange(jobs_, {});
    lock.unlock();
    for (const auto& job : jobs) {
      try {
        job();
      } catch (const std::exception& failure) {
        log::error("{}", failure.what());
        const std::lock_guard noting(mutex_);
        notice_ = failure.what();
      }
    }
  }
}

}  // namespace beckon::live
