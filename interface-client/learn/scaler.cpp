#include "interface-client/learn/scaler.hpp"

#include <algorithm>
#include <cmath>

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

StandardScaler::StandardScaler(const Matrix& rows) : means_(column_means(rows)), variances_(means_.size()) {
  for (const Vector& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i)
      variances_[i] += std::pow(row[i] - means_[i], 2) / static_cast<double>(rows.size());
  }
}

Vector StandardScaler::apply(Vector x) const {
  for (std::size_t i = 0; i < x.size(); ++i)
    x[i] = variances_[i] > 1e-18 ? (x[i] - means_[i]) / std::sqrt(variances_[i]) : 0;
  return x;
}

}  // namespace beckon::learn
