#include "interface-client/learn/pca.hpp"

namespace beckon::learn {

Pca::Pca(const Matrix& rows, std::size_t components) : mean_(column_means(rows)) {
  Matrix centred;
  for (const Vector& row : rows) centred.push_back(difference(row, mean_));
  const Axes axes = principal_axes(centred);
  for (std::size_t i = 0; i < components && i < axes.directions.size(); ++i) {
    if (i == 0 || axes.variances[i] > 1e-10 * axes.variances.front())
      directions_.push_back(axes.directions[i]);
  }
}

Vector Pca::apply(const Vector& x) const {
  const Vector centred = difference(x, mean_);
  Vector projected;
  for (const Vector& direction : directions_) projected.push_back(dot(direction, centred));
  return projected;
}

}  // namespace beckon::learn
