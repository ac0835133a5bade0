// A fault leaves the hand as it is: opening it would drop whatever it holds.
#include <nlohmann/json.hpp>

#include "common/link/gatt.hpp"
#include "common/platform/signals.hpp"
#include "device-client/definitions.hpp"
#include "device-client/driver.hpp"
#include "device-client/hand/movements.hpp"
#include "device-client/worker.hpp"

namespace beckon::device::hand {
namespace {

constexpr const char* kService = "e0198000-7544-42c1-0000-b24344b6aa70";
constexpr const char* kExecute = "e0198000-7544-42c1-0001-b24344b6aa70";
constexpr int kWristStep = 45;  // degrees, as drawn

class Hand : public Driver {
 public:
  void declare(CommandLine& line) override {
    line.flag("--simulate", simulate_, "A simulated hand, drawn on the page");
    line.option("--address", radio_.wanted, "ADDRESS", "Its Bluetooth address, if there are several");
    line.flag("--strong", strong_, "Close with high torque");
    line.flag("--swap-wrist", swap_wrist_, "For a hand whose wrist turns the other way");
    line.option("--grip", own_grips_, "NAME=FINGERS", "Which of the four fingers close, as in tripod=1100");
  }

  void open() override {
    for (const std::string& definition : own_grips_) {
      const auto [name, closed] = split_definition(definition, "--grip tripod=1100");
      if (closed.size() != 4 || closed.find_first_not_of("01") != std::string::npos)
        throw Misuse("write a grip as four of 0 and 1, not \"{}\"", closed);
      grips_[name] = kWrist | std::stoul(closed, nullptr, 2) << 3;
    }
    if (!simulate_) worker_.start([this] { serve(); });
  }

  std::vector<proto::Mode> modes() const override {
    std::vector<proto::Mode> all{{"open"}, {"wrist_left"}, {"wrist_right"}};
    for (const auto& [name, closing] : grips_) all.push_back({name});
    return all;
  }

  void act(const std::string& mode) override {
    const std::lock_guard lock(mutex_);
    // The firmware does not queue a second movement: it cuts the first one short.
    if (waiting_ || Clock::now() < busy_until_)
      return log::warning("dropped \"{}\": the hand is still moving", mode);
    Movement movement;
    if (mode == "wrist_left" || mode == "wrist_right") {
      movement = wrist((mode == "wrist_right") != swap_wrist_);
      wrist_degrees_ += mode == "wrist_right" ? kWristStep : -kWristStep;
    } else {
      grip_ = mode == grip_ ? "open" : mode;
      movement = grip_ == "open" ? fingers(0, true) : fingers(grips_.at(grip_), strong_);
    }
    busy_until_ = Clock::now() + movement.longest();
    if (!simulate_) waiting_ = movement;
  }

  void hold(const std::string& /*mode*/, double /*from*/, double /*to*/) override {}
  void stop() override {}
  void release() override {}
  std::string problem() const override { return simulate_ ? "" : worker_.problem(); }

  // What it has been told; the hand itself reports nothing.
  std::string state() const override {
    const std::lock_guard lock(mutex_);
    const unsigned closing = grip_ == "open" ? 0 : grips_.at(grip_);
    Json closed = Json::array();
    for (unsigned bit = 0x40; bit >= 0x08; bit >>= 1) closed.push_back((closing & bit) != 0);
    return proto::to_line({{"hand",
                            {{"grip", grip_},
                             {"closed", closed},
                             {"wrist", wrist_degrees_},
                             {"moving", Clock::now() < busy_until_},
                             {"simulated", simulate_}}}});
  }

 private:
  void serve() {
    const auto device = radio_.connect();
    // A movement goes on through a disconnection, and through this program's death.
    platform::sleep_until(Clock::now() + wrist(true).longest());
    take_waiting();
    worker_.set_ready();
    while (!worker_.stopping()) {
      device->read(Millis(10));
      if (const auto movement = take_waiting()) {
        device->write(kExecute, movement->bytes());
        const std::lock_guard lock(mutex_);
        busy_until_ = Clock::now() + movement->longest();
      }
    }
  }

  std::optional<Movement> take_waiting() {
    const std::lock_guard lock(mutex_);
    return std::exchange(waiting_, std::nullopt);
  }

  bool simulate_ = false;
  bool strong_ = false;
  bool swap_wrist_ = false;
  Arguments own_grips_;
  std::map<std::string, unsigned> grips_{{"grasp", 0xf8}, {"pinch", 0xa0}, {"point", 0xb8}};
  BluetoothTarget radio_{"a Haifa3D hand", [](const Advertiser& device) {
                           return device.offers(kService) || device.name_has("haifa3d");
                         }};

  mutable std::mutex mutex_;
  std::string grip_ = "open";
  int wrist_degrees_ = 0;
  Instant busy_until_;
  std::optional<Movement> waiting_;
  Worker worker_;
};

const Drivers::Registration registered("hand", "A Haifa3D prosthetic hand, by Bluetooth or simulated",
                                       [] { return std::make_unique<Hand>(); });

}  // namespace
}  // namespace beckon::device::hand
