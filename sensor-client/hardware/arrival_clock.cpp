#include "sensor-client/hardware/arrival_clock.hpp"

#include <algorithm>
#include <utility>

namespace beckon::sensor {
namespace {

constexpr double kGap = 0.4;
// A critically damped loop that settles in about twice this.
constexpr double kResponseSeconds = 0.7;

}  // namespace

double ArrivalClock::stamp(double arrival) {
  const double pause = arrival - std::exchange(last_arrival_, arrival);
  if (!time_ || (pause > kGap && arrival > *time_)) return *(time_ = arrival);
  const double gain = std::min(0.3, period_ / kResponseSeconds);
  const double lag = std::clamp(arrival - (*time_ + period_), -kGap, kGap);
  period_ = std::max(1e-4, period_ + gain * gain * lag);
  return *time_ += std::max(period_ / 4, period_ + 2 * gain * lag);
}

}  // namespace beckon::sensor
