#pragma once

#include <optional>

namespace beckon::signal {

// First order. It starts from its first input, so there is no step at the start.
class LowPass {
 public:
  explicit LowPass(double time_constant) : time_constant_(time_constant) {}

  double push(double value, double period) {
    value_ = value_ ? *value_ + (value - *value_) * period / (time_constant_ + period) : value;
    return *value_;
  }

 private:
  double time_constant_;
  std::optional<double> value_;
};

}  // namespace beckon::signal
