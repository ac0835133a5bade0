#pragma once

#include <optional>

namespace beckon::sensor {

// Times for samples that carry none. USB and Bluetooth deliver in bursts, so the times of arrival only steer
// a clock that ticks evenly; after a real gap it jumps, and the gap shows.
class ArrivalClock {
 public:
  explicit ArrivalClock(double rate) : period_(1 / rate) {}

  // In seconds, on the scale of `arrival`, and always rising.
  double stamp(double arrival);

 private:
  double period_;
  std::optional<double> time_;
  double last_arrival_ = 0;
};

}  // namespace beckon::sensor
