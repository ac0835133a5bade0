// The controller's standing mode: one that is steered, and stays on under other commands.
//
//   off --its sequence--> on --its sequence again, a pause, or its device or sensor goes--> off
//   on, by the switch: it runs while the switch is held
//   on, hands-free:    it runs until a fault turns it off, and stands while the switch is held
//
// It stands too while a sequence is half entered or a mode awaits its press, so that a click lands where it
// was aimed. It has no time limit, since it moves only as the wearer does.
#include <utility>

#include "interface-client/sequence/controller.hpp"

namespace beckon::sequence {

using Kind = Event::Kind;

void Controller::set_steering(SteeringSource source) {
  if (source.sensor != steering_.sensor || !source.problem.empty()) {
    end_pointing();
    if (steered_run() != nullptr) end_run();
  }
  steering_ = std::move(source);
}

bool Controller::toggles_pointing(const Mapping& mapping) {
  const auto mode = catalogue_.find(mapping.mode);
  if (mode == catalogue_.end() || !mode->second.analogue || mode->second.needs_switch ||
      mapping.trigger == Trigger::while_held) {
    return false;
  }
  const bool was_on = pointing_ && pointing_->mode == mapping.mode;
  end_pointing();
  if (was_on || available(mapping.mode) == nullptr) return true;
  pointing_ = {mapping.mode, mapping.trigger != Trigger::by_switch || steering_.no_switch};
  sink_({.kind = Kind::started, .mode = mapping.mode});
  resume_pointing();
  return true;
}

void Controller::resume_pointing() {
  if (pointing_ && pointing_->hands_free && !pointing_->run && !run_)
    pointing_->run = {++runs_, {steering_.sensor}, false};
}

void Controller::end_pointing() {
  if (const auto ended = std::exchange(pointing_, std::nullopt))
    sink_({.kind = Kind::stopped, .mode = ended->mode});
}

void Controller::press_for_pointing(const proto::SwitchId& id) {
  centring_ = true;
  if (!pointing_->hands_free) pointing_->run = {++runs_, id, timings_.shortest_release == 0};
}

void Controller::obey_pointing_mode(const Mapping& mapping) {
  if (!pointing_)
    return sink_({.kind = Kind::unavailable, .mode = mapping.mode, .reason = "pointing is off"});
  centring_ = true;
  if (mapping.mode == kCentre) return act_on_pointer("centre");
  pointing_->clutched = !pointing_->clutched;
  pointing_->clutched_by_pose = pointing_->clutched && mapping.trigger == Trigger::while_held;
}

void Controller::dwell() {
  if (pointing_ && !run_) act_on_pointer("click");
}

void Controller::act_on_pointer(const std::string& name) {
  const std::string mode = std::string(proto::device_of(pointing_->mode)) + "." + name;
  sequence_began_ = now_;
  if (available(mode) != nullptr) act(mode, false);
}

const proto::Run* Controller::steered_run() const {
  if (!run_) return pointing_ && pointing_->run ? &*pointing_->run : nullptr;
  const auto mode = catalogue_.find(*mode_);
  return mode != catalogue_.end() && mode->second.analogue ? &*run_ : nullptr;
}

bool Controller::holds_pointer() const {
  if (run_ || !pointing_) return false;
  return pointing_->clutched || (pointing_->hands_free && switch_held()) || !matcher_.entered().empty() ||
         (mode_ && awaits_press_);
}

}  // namespace beckon::sequence
