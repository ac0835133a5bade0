// MoveIt Servo, on ROS 2. It has no home pose of its own, so home is where the joints were when first seen.
#include <algorithm>

#include "device-client/arm/rosbridge.hpp"

namespace beckon::device::arm {
namespace {

constexpr const char* kJointStates = "/joint_states";
constexpr int kJointJog = 0;
constexpr int kTwist = 1;
constexpr double kHomingSeconds = 0.5;  // the last of the way is eased over this
constexpr double kGripEffort = 50;

class Servo : public Preset {
 public:
  Servo(const RosOptions& options, bool humble)
      : options_(options),
        node_("/" + (options.node.empty() ? "servo_node" : options.node)),
        humble_(humble) {}

  Millis period() const override { return Millis(20); }

  void begin(Rosbridge& bridge) override {
    bridge.advertise(node_ + "/delta_twist_cmds", "geometry_msgs/msg/TwistStamped");
    bridge.advertise(node_ + "/delta_joint_cmds", "control_msgs/msg/JointJog");
    bridge.subscribe(kJointStates, "sensor_msgs/msg/JointState");
    if (humble_) bridge.call_and_wait(node_ + "/start_servo");
    take_commands(bridge, kTwist);
  }

  void observe(const Rosbridge& bridge) override {
    if (home_.empty()) home_ = joints(bridge);
  }

  void publish(Rosbridge& bridge, const Motion& motion) override {
    const bool moves = motion.homing > 0 || motion.twist != Twist{};
    if (const int wanted = motion.homing > 0 ? kJointJog : kTwist; moves && wanted != command_type_)
      return take_commands(bridge, wanted);
    // With no stamp, rosbridge gives it the robot's own time, and the two clocks need not agree.
    const Json header{{"frame_id", options_.frame}};
    if (command_type_ == kJointJog)
      return bridge.publish(node_ + "/delta_joint_cmds", towards_home(header, joints(bridge), motion.homing));
    const auto vector = [&motion](std::size_t first) {
      return Json{{"x", motion.twist.at(first)},
                  {"y", motion.twist.at(first + 1)},
                  {"z", motion.twist.at(first + 2)}};
    };
    bridge.publish(node_ + "/delta_twist_cmds",
                   {{"header", header}, {"twist", {{"linear", vector(0)}, {"angular", vector(3)}}}});
  }

  void set_gripper(Rosbridge& bridge, bool closed) override {
    bridge.send({{"op", "send_action_goal"},
                 {"action", options_.gripper},
                 {"action_type", "control_msgs/action/GripperCommand"},
                 {"args",
                  {{"command",
                    {{"position", closed ? options_.gripper_closed : 0.0}, {"max_effort", kGripEffort}}}}}});
  }

 private:
  using Angles = std::map<std::string, double>;

  void take_commands(Rosbridge& bridge, int type) {
    if (!humble_) bridge.call_and_wait(node_ + "/switch_command_type", {{"command_type", type}});
    command_type_ = type;
  }

  // The arm's own: Servo refuses a gripper's.
  static Angles joints(const Rosbridge& bridge) {
    Angles angles;
    const Json* state = bridge.latest(kJointStates);
    if (state == nullptr || !state->contains("name") || !state->contains("position")) return angles;
    const Json& names = state->at("name");
    const Json& positions = state->at("position");
    for (std::size_t i = 0;
         names.is_array() && positions.is_array() && i < std::min(names.size(), positions.size()); ++i) {
      const std::string name = names[i].is_string() ? names[i].get<std::string>() : "finger";
      const auto has = [&name](const char* word) { return name.find(word) != std::string::npos; };
      if (positions[i].is_number() && !has("finger") && !has("knuckle") && !has("gripper"))
        angles[name] = positions[i];
    }
    return angles;
  }

  // With no fresh news of a joint, it keeps still.
  Json towards_home(const Json& header, const Angles& now, double fastest) const {
    std::vector<std::string> names;
    std::vector<double> speeds;
    double furthest = 0;
    for (const auto& [name, angle] : home_) {
      names.push_back(name);
      speeds.push_back(now.contains(name) ? angle - now.at(name) : 0);
      furthest = std::max(furthest, std::abs(speeds.back()));
    }
    for (double& speed : speeds) speed *= std::min(1 / kHomingSeconds, fastest / std::max(furthest, 1e-9));
    return {{"header", header}, {"joint_names", names}, {"velocities", speeds}};
  }

  RosOptions options_;
  std::string node_;
  bool humble_;
  int command_type_ = kTwist;
  Angles home_;
};

}  // namespace

std::unique_ptr<Preset> servo_preset(const RosOptions& options, bool humble) {
  return std::make_unique<Servo>(options, humble);
}

}  // namespace beckon::device::arm
