// The Kinova JACO, through kinova-ros on ROS 1.
#include "device-client/arm/rosbridge.hpp"

namespace beckon::device::arm {
namespace {

constexpr double kFingersClosed = 6800;

class Jaco : public Preset {
 public:
  explicit Jaco(const RosOptions& options)
      : driver_("/" + (options.node.empty() ? "j2n6s300" : options.node) + "_driver") {}

  // Exactly this: slower loses speed, and faster fills a buffer that keeps the arm moving afterwards.
  Millis period() const override { return Millis(10); }

  void begin(Rosbridge& bridge) override {
    bridge.advertise(driver_ + "/in/cartesian_velocity", "kinova_msgs/PoseVelocity");
    bridge.advertise(driver_ + "/fingers_action/finger_positions/goal",
                     "kinova_msgs/SetFingersPositionActionGoal");
    bridge.call_and_wait(driver_ + "/in/start");
  }

  void publish(Rosbridge& bridge, const Motion& motion) override {
    const Twist& v = motion.twist;
    bridge.publish(driver_ + "/in/cartesian_velocity", {{"twist_linear_x", v[0]},
                                                        {"twist_linear_y", v[1]},
                                                        {"twist_linear_z", v[2]},
                                                        {"twist_angular_x", v[3]},
                                                        {"twist_angular_y", v[4]},
                                                        {"twist_angular_z", v[5]}});
    const bool was_homing = std::exchange(homing_, motion.homing > 0);
    if (homing_ && !was_homing) bridge.call(driver_ + "/in/home_arm");
    if (was_homing && !homing_) stop_all(bridge);
  }

  void set_gripper(Rosbridge& bridge, bool closed) override {
    const double turn = closed ? kFingersClosed : 0;
    bridge.publish(driver_ + "/fingers_action/finger_positions/goal",
                   {{"goal", {{"fingers", {{"finger1", turn}, {"finger2", turn}, {"finger3", turn}}}}}});
  }

  void stop_all(Rosbridge& bridge) override {
    bridge.call_and_wait(driver_ + "/in/stop");
    bridge.call_and_wait(driver_ + "/in/start");
  }

 private:
  std::string driver_;
  bool homing_ = false;
};

}  // namespace

std::unique_ptr<Preset> jaco_preset(const RosOptions& options) {
  return std::make_unique<Jaco>(options);
}

}  // namespace beckon::device::arm
