#include "interface-client/live/sketcher.hpp"

#include <cmath>

namespace beckon::live {

bool Sketcher::push(double t, std::span<const double> values) {
  const auto frame = imu_.read(t, values);
  frame_ = {t, frame.value_or(frame_).values};
  return muscles_.push(t, values) || frame;
}

SketchRow Sketcher::latest() const {
  SketchRow row{std::round(frame_.t * 1e3) / 1e3};
  for (const double value : frame_.values) row.push_back(std::round(value * 100) / 100);
  for (const double power : muscles_.values()) row.push_back(std::sqrt(power));
  return row;
}

}  // namespace beckon::live
