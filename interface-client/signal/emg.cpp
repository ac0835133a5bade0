#include "interface-client/signal/emg.hpp"

#include <algorithm>
#include <cmath>

namespace beckon::signal {
namespace {

constexpr double kOffsetSeconds = 0.2;
constexpr double kPowerSeconds = 0.05;
// Past any converter's counts, and small enough that no square overflows.
constexpr double kLargestCount = 1e10;

std::size_t place_of(const std::vector<std::string>& channels, std::size_t index) {
  return static_cast<std::size_t>(std::ranges::find(channels, "emg" + std::to_string(index + 1)) -
                                  channels.begin());
}

}  // namespace

std::size_t emg_channels_in(const std::vector<std::string>& channels) {
  std::size_t count = 0;
  while (place_of(channels, count) < channels.size()) ++count;
  return count;
}

EmgReader::EmgReader(const std::vector<std::string>& channels, std::size_t wanted)
    : places_(wanted), values_(wanted) {
  for (std::size_t i = 0; i < wanted; ++i) places_[i] = place_of(channels, i);
}

bool EmgReader::read(std::span<const double> row) {
  bool any = false;
  for (std::size_t i = 0; i < places_.size(); ++i) {
    if (!std::isfinite(row[places_[i]])) continue;
    values_[i] = std::clamp(row[places_[i]], -kLargestCount, kLargestCount);
    any = true;
  }
  return any;
}

bool EmgPower::push(double t, std::span<const double> row) {
  if (!reader_.read(row)) return false;
  if (offsets_.empty()) offsets_ = reader_.values();
  power_.resize(offsets_.size());
  const double step = std::clamp(t - last_t_, 1e-4, 0.01);
  last_t_ = t;
  for (std::size_t i = 0; i < power_.size(); ++i) {
    const double change = reader_.values()[i] - offsets_[i];
    offsets_[i] += change * step / kOffsetSeconds;
    power_[i] += (change * change - power_[i]) * step / kPowerSeconds;
  }
  return true;
}

}  // namespace beckon::signal
