#include "interface-client/sequence/controller.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace beckon::sequence {

namespace {

using Kind = Event::Kind;

// How long a gesture may go on after it is recognised: unnoticed, and at most.
constexpr double kShortestTail = 0.3;
constexpr double kLongestTail = 1;

}  // namespace

void Controller::configure(std::vector<Mapping> mappings, const Timings& timings) {
  std::erase_if(mappings, [](const Mapping& mapping) { return !mapping.enabled; });
  mappings_ = std::move(mappings);
  timings_ = timings;
  // Pointing stays on otherwise, since it may be what is changing the settings.
  if (pointing_ && std::ranges::count(mappings_, pointing_->mode, &Mapping::mode) == 0) end_pointing();
  end_run();
  drop_sequence("the profile changed");
  if (last_mode_ && std::ranges::count(mappings_, *last_mode_, &Mapping::mode) == 0) {
    leave_mode();
    last_mode_.reset();
  }
  rebuild_matcher();
}

void Controller::rebuild_matcher() {
  std::vector<Mapping> heard = mappings_;
  std::erase_if(heard, [this](const Mapping& mapping) {
    return paused_ ? mapping.mode != kPause : is_helper(mapping.mode);
  });
  matcher_ = Matcher(std::move(heard), timings_.sequence_timeout, timings_.sequence_limit);
}

void Controller::set_catalogue(Catalogue catalogue) {
  catalogue_ = std::move(catalogue);
  if (pointing_ && !catalogue_.contains(pointing_->mode)) end_pointing();
  if (mode_ && !catalogue_.contains(*mode_)) end_run();
}

void Controller::set_paused(bool paused) {
  if (paused == paused_) return;
  paused_ = paused;
  drop_sequence(paused ? "paused" : "resumed");
  end_pointing();
  leave_mode();
  recall_since_.reset();
  if (paused) {
    actions_.clear();
    let_go_of_latches();
  }
  rebuild_matcher();
  sink_({paused ? Kind::paused : Kind::resumed});
}

void Controller::advance(double now, bool moving) {
  const double passed = now - std::exchange(now_, now);
  follow(matcher_.pass(passed, moving));
  if (hands_free_since_ && reached(now - *hands_free_since_, timings_.run_limit)) end_run();
  const bool in_tail = now - gesture_at_ < (moving ? kLongestTail : kShortestTail) + 1e-6;
  if (run_ || !held_.empty() || in_tail) idle_since_ = now;
  if (mode_ && reached(now - idle_since_, timings_.mode_timeout)) leave_mode();
  if (recall_since_ && reached(now - *recall_since_, timings_.recall_hold)) {
    recall_since_.reset();
    if (last_mode_ && !mode_ && matcher_.entered().empty()) {
      select(*last_mode_);
      sink_({.kind = Kind::recalled, .mode = *mode_});
    }
  }
}

void Controller::gesture(const std::string& name, const std::string& sensor, double lead) {
  if (matcher_.entered().empty()) sequence_began_ = now_ - lead;
  gesture_sensor_ = sensor;
  gesture_at_ = now_;
  if (hands_free_since_) {
    end_run();
  } else if (!obeys_as_helper(name)) {
    follow(matcher_.push(name));
  }
}

void Controller::pose(const std::string& name, const std::string& sensor, double strength) {
  if (name.empty() && sensor != pose_sensor_) return;
  if ((name != pose_ || sensor != pose_sensor_) && run_ && run_->pose) end_run();
  if (name != pose_ && pointing_ && std::exchange(pointing_->clutched_by_pose, false))
    pointing_->clutched = false;
  pose_ = name;
  pose_sensor_ = sensor;
  strength_ = strength;
}

// Helpers stand back where their gesture continues a sequence.
bool Controller::obeys_as_helper(const std::string& gesture) {
  const auto mapping = std::ranges::find(mappings_, Sequence{gesture}, &Mapping::sequence);
  if (mapping == mappings_.end() || matcher_.continues_with(gesture)) return false;
  if (mapping->mode == kConfirm && !matcher_.entered().empty()) follow(matcher_.conclude());
  if (mapping->mode == kCancel) {
    drop_sequence("cancelled");
    leave_mode();
  }
  if (mapping->mode == kSwitch) press_by_pose(gesture);
  return is_helper(mapping->mode);
}

void Controller::press_by_pose(const std::string& gesture) {
  if (matcher_.is_complete()) follow(matcher_.conclude());
  drop_sequence("the switch's pose came too soon");
  const proto::Mode* mode = mode_ && !run_ ? available(*mode_) : nullptr;
  if (mode == nullptr) return;
  sequence_began_ = now_;
  if (mode->needs_switch && !(mode->or_pose && mode->kind == proto::ModeKind::hold)) {
    return sink_({.kind = Kind::unavailable, .mode = *mode_, .reason = "it needs a real switch"});
  }
  mode->kind == proto::ModeKind::once ? act(*mode_, false) : start_pose_run(gesture);
}

void Controller::start_pose_run(const std::string& gesture) {
  if (pose_ != gesture)
    return sink_({.kind = Kind::unavailable, .mode = *mode_, .reason = "the pose was not being held"});
  start_run({pose_sensor_}, false, false);
  run_->pose = true;
}

// The missed gesture may have been the next of the sequence, or the one meant to stop the run.
void Controller::near_miss() {
  drop_sequence("a movement was not recognised");
  if (hands_free_since_) end_run();
}

void Controller::follow(const Matcher::Step& step) {
  switch (step.outcome) {
    case Matcher::Outcome::idle:
      break;
    case Matcher::Outcome::waiting:
      leave_mode();
      sink_({.kind = Kind::waiting, .sequence = step.entered});
      break;
    case Matcher::Outcome::dead_end:
      // The wearer wanted something else, so the next press must not run the old mode.
      leave_mode();
      if (!mappings_.empty()) {
        sink_({.kind = Kind::dropped,
               .sequence = step.entered,
               .reason = paused_ ? "paused" : "no such sequence"});
      }
      break;
    case Matcher::Outcome::timed_out:
      sink_({.kind = Kind::dropped, .sequence = step.entered, .reason = "it was not finished in time"});
      break;
    case Matcher::Outcome::matched:
      carry_out(Mapping(*step.mapping));  // a copy, since a pause rebuilds the matcher
      break;
  }
}

void Controller::carry_out(const Mapping& mapping) {
  leave_mode();
  recall_since_.reset();
  sink_({.kind = Kind::matched, .mode = mapping.mode, .sequence = mapping.sequence});
  if (proto::device_of(mapping.mode) == kOwnDevice) {
    if (mapping.mode == kPause) set_paused(!paused_);
    if (mapping.mode == kClutch || mapping.mode == kCentre) obey_pointing_mode(mapping);
    return;
  }
  if (toggles_pointing(mapping)) return;
  const proto::Mode* mode = available(mapping.mode);
  const auto kind = mapping.trigger == Trigger::at_once ? proto::ModeKind::once : proto::ModeKind::hold;
  // With no device to ask, as when a recording is read offline, the mapping is taken at its word.
  const bool by_pose = mapping.trigger == Trigger::while_held;
  const bool refused =
      mode != nullptr && ((mode->needs_switch && !(by_pose && mode->or_pose)) || mode->kind != kind);
  if (mapping.trigger == Trigger::by_switch || refused) {
    select(mapping.mode);
    if (mapping.trigger != Trigger::by_switch) {
      sink_({.kind = Kind::unavailable, .mode = mapping.mode, .reason = "it needs the switch"});
    }
  } else if (mapping.trigger == Trigger::at_once) {
    last_mode_ = mapping.mode;
    if (mode != nullptr) act(mapping.mode, false);
  } else {
    select(mapping.mode);
    by_pose ? start_pose_run(mapping.sequence.back()) : start_run({gesture_sensor_}, false, true);
    run_leaves_mode_ = run_.has_value();
  }
}

const proto::Mode* Controller::available(const std::string& mode) {
  if (const auto found = catalogue_.find(mode); found != catalogue_.end()) {
    if (!found->second.analogue || steering_.problem.empty()) return &found->second;
    sink_({.kind = Kind::unavailable, .mode = mode, .reason = steering_.problem});
    return nullptr;
  }
  const bool connected = std::ranges::any_of(
      catalogue_, [&](const auto& known) { return proto::device_of(known.first) == proto::device_of(mode); });
  sink_({.kind = Kind::unavailable,
         .mode = mode,
         .reason = connected ? "its device has no such mode" : "its device is not connected"});
  return nullptr;
}

void Controller::select(const std::string& mode) {
  last_mode_ = mode_ = mode;
  awaits_press_ = true;
  idle_since_ = now_;
}

void Controller::leave_mode() {
  run_leaves_mode_ = false;
  end_run();
  if (const auto mode = std::exchange(mode_, std::nullopt)) sink_({.kind = Kind::left, .mode = *mode});
}

void Controller::press(const proto::SwitchId& id) {
  const bool fresh = held_.empty();
  held_.insert(id);
  if (!fresh || paused_) return;
  if (hands_free_since_ || (run_ && run_->pose)) {
    end_run();
  } else if (timings_.switch_confirms && matcher_.is_complete()) {
    follow(matcher_.conclude());
  } else if (pointing_ && !mode_) {
    press_for_pointing(id);
  } else if (!mode_) {
    recall_since_ = now_;
  } else if (const proto::Mode* mode = available(*mode_)) {
    if (mode->kind == proto::ModeKind::once) return act(*mode_, true);
    // A mode that needs the switch stops the instant it comes up, whatever the wearer's settings.
    const bool latched = timings_.latch && !mode->needs_switch;
    start_run(id, mode->needs_switch || (!latched && timings_.shortest_release == 0), latched);
  }
}

void Controller::release(const proto::SwitchId& id) {
  if (held_.erase(id) == 0) return;
  released_at_ = idle_since_ = now_;
  recall_since_.reset();
  if (pointing_ && !pointing_->hands_free && pointing_->run && pointing_->run->source == id)
    pointing_->run.reset();
  if (run_ && run_->source == id && !hands_free_since_) end_run();
}

void Controller::lose(const proto::SwitchId& id) {
  // It may have been the clutch.
  if (held_.contains(id) && pointing_ && pointing_->hands_free) end_pointing();
  release(id);
  if (run_ && run_->source == id) end_run();
}

void Controller::act(const std::string& mode, bool by_switch) {
  awaits_press_ = false;
  actions_.push_back({mode, by_switch, Millis(by_switch ? 0 : std::lround(1000 * (now_ - sequence_began_)))});
  sink_({.kind = Kind::acted, .mode = mode});
}

void Controller::start_run(const proto::SwitchId& source, bool held, bool hands_free) {
  awaits_press_ = false;
  if (pointing_) pointing_->run.reset();
  run_ = {++runs_, source, held};
  if (hands_free) hands_free_since_ = now_;
  sink_({.kind = Kind::started, .mode = *mode_});
}

void Controller::stop_run() {
  if (pointing_) pointing_->hands_free ? end_pointing() : pointing_->run.reset();
  end_run();
}

void Controller::end_run() {
  if (!std::exchange(run_, std::nullopt)) return;
  hands_free_since_.reset();
  idle_since_ = now_;
  sink_({.kind = Kind::stopped, .mode = *mode_});
  if (run_leaves_mode_) leave_mode();
  resume_pointing();
}

void Controller::drop_sequence(const std::string& reason) {
  if (matcher_.entered().empty()) return;
  sink_({.kind = Kind::dropped, .sequence = matcher_.entered(), .reason = reason});
  matcher_.reset();
}

proto::Command Controller::take_command() {
  const bool points = pointing_ && !run_ && (pointing_->run || !mode_);
  return {points ? pointing_->mode : mode_,
          points ? pointing_->run : run_,
          std::exchange(actions_, {}),
          std::exchange(release_wanted_, false),
          Millis(std::lround(timings_.lease_ms)),
          timings_.proportional && run_ && run_->pose ? strength_ : 1};
}

}  // namespace beckon::sequence
