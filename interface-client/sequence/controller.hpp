// From gestures and the switch to a mode, and to running it (the paper's sections 4 and 5.2).
//
//   no mode  --sequence matched, or switch held `recall_hold`--> selected
//   selected --fresh press--> a `once` mode acts; a `hold` mode is running
//   selected --idle for `mode_timeout`, or a new sequence-----> no mode
//   running  --release, or any fault--------------------------> selected
//
// A gesture can be recognised before it is over, so the moment after it is not idle time.
// A press that began before the mode was selected is not fresh. A run with no switch held (latched, or mapped
// to run until the next gesture) ends at the next press or gesture, which does nothing else, or at
// `run_limit`. While paused, only the pause sequence is matched. A run on a held pose ends with the pose.
// Pointing goes on beside all this: see controller_pointing.cpp.
#pragma once

#include <limits>
#include <map>
#include <set>
#include <utility>

#include "interface-client/sequence/event.hpp"
#include "interface-client/sequence/matcher.hpp"
#include "interface-client/sequence/timings.hpp"
#include "proto/interface_messages.hpp"

namespace beckon::sequence {

// The connected devices' modes, by `device.mode`.
using Catalogue = std::map<std::string, proto::Mode>;

// What an `analogue` mode is steered with.
struct SteeringSource {
  std::string sensor;
  std::string problem = "there is nothing to point with";  // empty if there is
  bool no_switch = false;
};

class Controller {
 public:
  explicit Controller(EventSink sink) : sink_(std::move(sink)) {}

  void configure(std::vector<Mapping> mappings, const Timings& timings);
  void set_catalogue(Catalogue catalogue);
  void set_steering(SteeringSource source);
  void set_paused(bool paused);

  void advance(double now, bool moving);
  // Whether a movement that began at `start` was free of the switch, and so may count as a gesture.
  bool hears_movement_from(double start) const { return held_.empty() && start >= released_at_; }
  // `lead`: the seconds since it began.
  void gesture(const std::string& name, const std::string& sensor, double lead = 0);
  // The gesture that is being kept up now, with an empty name for none.
  void pose(const std::string& name, const std::string& sensor, double strength);
  // Something that was probably meant as a gesture was not recognised.
  void near_miss();
  void press(const proto::SwitchId& id);
  void release(const proto::SwitchId& id);
  void lose(const proto::SwitchId& id);

  // The pointer has rested.
  void dwell();

  void drop_sequence(const std::string& reason);
  // For a fault: motion then needs a fresh press, or its sequence again.
  void stop_run();
  void let_go_of_latches() { release_wanted_ = true; }
  // What devices should be doing now. Actions are handed out once.
  proto::Command take_command();

  bool paused() const { return paused_; }
  const std::optional<std::string>& mode() const { return mode_; }
  const std::optional<proto::Run>& run() const { return run_; }
  std::string pointing_mode() const { return pointing_ ? pointing_->mode : ""; }
  // The run that needs an analogue value, if any.
  const proto::Run* steered_run() const;
  bool holds_pointer() const;
  // True once, when the wearer's posture is to become the middle.
  bool take_centring() { return std::exchange(centring_, false); }
  bool switch_held() const { return !held_.empty(); }
  const Matcher& matcher() const { return matcher_; }
  const Timings& timings() const { return timings_; }
  const Catalogue& catalogue() const { return catalogue_; }
  double mode_time_left() const { return timings_.mode_timeout - (now_ - idle_since_); }

 private:
  struct Pointing {
    std::string mode;
    bool hands_free = false;
    std::optional<proto::Run> run;
    bool clutched = false;
    bool clutched_by_pose = false;
  };

  void rebuild_matcher();
  bool obeys_as_helper(const std::string& gesture);
  void follow(const Matcher::Step& step);
  void carry_out(const Mapping& mapping);
  void select(const std::string& mode);
  void leave_mode();
  const proto::Mode* available(const std::string& mode);
  void act(const std::string& mode, bool by_switch);
  void press_by_pose(const std::string& gesture);
  void start_pose_run(const std::string& gesture);
  void start_run(const proto::SwitchId& source, bool held, bool hands_free);
  void end_run();

  bool toggles_pointing(const Mapping& mapping);
  void resume_pointing();
  void end_pointing();
  void press_for_pointing(const proto::SwitchId& id);
  void obey_pointing_mode(const Mapping& mapping);
  void act_on_pointer(const std::string& name);

  EventSink sink_;
  std::vector<Mapping> mappings_;
  Timings timings_;
  Catalogue catalogue_;
  Matcher matcher_;
  bool paused_ = false;
  double now_ = 0;

  std::optional<std::string> mode_, last_mode_;
  bool awaits_press_ = false;
  double idle_since_ = 0;
  double sequence_began_ = 0;
  double gesture_at_ = -std::numeric_limits<double>::infinity();
  std::string gesture_sensor_;
  std::string pose_, pose_sensor_;
  double strength_ = 1;

  std::set<proto::SwitchId> held_;
  std::optional<double> recall_since_;
  double released_at_ = -std::numeric_limits<double>::infinity();

  std::optional<proto::Run> run_;
  std::optional<double> hands_free_since_;
  bool run_leaves_mode_ = false;
  std::uint64_t runs_ = 0;
  std::vector<proto::ActionRequest> actions_;
  bool release_wanted_ = false;

  SteeringSource steering_;
  std::optional<Pointing> pointing_;
  bool centring_ = false;
};

}  // namespace beckon::sequence
