#pragma once

#include "interface-client/learn/linear_algebra.hpp"

namespace beckon::learn {

// Maps each feature's range over the training rows onto [-1, 1]. One that never varied maps to zero.
class RangeScaler {
 public:
  explicit RangeScaler(const Matrix& rows);
  Vector apply(Vector x) const;

 private:
  Vector lowest_, highest_;
};

}  // namespace beckon::learn
