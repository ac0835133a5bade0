// Rows as the page draws them: the time, the six axes, and then the strength of each muscle channel.
#pragma once

#include "interface-client/signal/emg.hpp"
#include "interface-client/signal/imu.hpp"

namespace beckon::live {

using SketchRow = std::vector<double>;

class Sketcher {
 public:
  explicit Sketcher(const std::vector<std::string>& channels)
      : imu_(channels, {true, true}), muscles_(channels) {}

  // Whether there was anything to draw in it.
  bool push(double t, std::span<const double> values);
  SketchRow latest() const;

 private:
  signal::ImuReader imu_;
  signal::EmgPower muscles_;
  signal::ImuFrame frame_;
};

}  // namespace beckon::live
