// Publishes the newest motion at the preset's own steady rate, from a thread of its own.
#include "common/error.hpp"
#include "device-client/arm/rosbridge.hpp"
#include "device-client/worker.hpp"

namespace beckon::device::arm {
namespace {

// The gate renews a motion every 10 ms. If it has not for this long, it is stuck, and the robot must not be.
constexpr Millis kMotionLifetime{100};
// Publishing is not acknowledged, so the stop is said more than once.
constexpr int kZeroes = 5;

std::unique_ptr<Preset> preset_for(const RosOptions& options) {
  if (options.preset == "jaco") return jaco_preset(options);
  if (options.preset == "servo" || options.preset == "servo-humble")
    return servo_preset(options, options.preset != "servo");
  throw Misuse("--preset takes servo, servo-humble or jaco, not \"{}\"", options.preset);
}

class RosArm : public Robot {
 public:
  explicit RosArm(const RosOptions& options)
      : address_(Address::parse(options.bridge)), preset_(preset_for(options)) {
    worker_.start([this] {
      try {
        serve();
      } catch (const LinkFailure& failure) {
        throw LinkFailure(fmt::format("rosbridge at {}: {}", address_.text(), failure.what()));
      }
    });
  }

  void move(const Motion& motion, double /*seconds*/) override {
    const std::lock_guard lock(mutex_);
    orders_.motion = motion;
    orders_.expires = Clock::now() + kMotionLifetime;
  }

  void halt() override {
    const std::lock_guard lock(mutex_);
    orders_.expires = {};
  }

  void stop_all() override {
    const std::lock_guard lock(mutex_);
    orders_ = {.stop_all = true};
  }

  void set_gripper(bool closed) override {
    const std::lock_guard lock(mutex_);
    orders_.gripper = closed;
  }

  std::string problem() const override { return worker_.problem(); }

 private:
  struct Orders {
    Motion motion;
    Instant expires;
    std::optional<bool> gripper;
    bool stop_all = false;
  };

  Orders take_orders() {
    const std::lock_guard lock(mutex_);
    return std::exchange(orders_, {orders_.motion, orders_.expires});
  }

  void serve() {
    Rosbridge bridge(address_);
    preset_->begin(bridge);
    take_orders();  // any are from before the link was lost
    worker_.set_ready();
    int zeroes_due = kZeroes;
    for (Instant next = Clock::now(); !worker_.stopping() || zeroes_due > 0; bridge.run_until(next)) {
      preset_->observe(bridge);
      const Orders orders = take_orders();
      const bool moving = Clock::now() < orders.expires && !worker_.stopping();
      zeroes_due = orders.stop_all || moving ? kZeroes : zeroes_due;
      if (moving || zeroes_due > 0) preset_->publish(bridge, moving ? orders.motion : Motion{});
      if (!moving && zeroes_due > 0) --zeroes_due;
      if (orders.stop_all) preset_->stop_all(bridge);
      if (orders.gripper) preset_->set_gripper(bridge, *orders.gripper);
      // Time that was missed is not made up, which would be a burst.
      next = std::max(next + preset_->period(), Clock::now() + preset_->period() / 2);
    }
  }

  Address address_;
  std::unique_ptr<Preset> preset_;
  std::mutex mutex_;
  Orders orders_;
  Worker worker_;
};

}  // namespace

std::unique_ptr<Robot> ros_arm(const RosOptions& options) {
  return std::make_unique<RosArm>(options);
}

}  // namespace beckon::device::arm
