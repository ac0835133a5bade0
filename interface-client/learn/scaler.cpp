#include "interface-client/learn/scaler.hpp"

#include <algorithm>

namespace beckon::learn {

RangeScaler::RangeScaler(const Matrix& rows) : lowest_(rows.front()), highest_(rows.front()) {
  for (const Vector& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      lowest_[i] = std::min(lowest_[i], row[i]);
      highest_[i] = std::max(highest_[i], row[i]);
    }
  }
}

Vector RangeScaler::apply(Vector x) const {
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double range = highest_[i] - lowest_[i];
    x[i] = range > 1e-9 ? 2 * (x[i] - lowest_[i]) / range - 1 : 0;
  }
  return x;
}

}  // namespace beckon::learn
