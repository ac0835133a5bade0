// Plain vectors at the interfaces, so that Eigen is compiled in few files.
#pragma once

#include <vector>

namespace beckon::learn {

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;  // one row an example

double dot(const Vector& a, const Vector& b);
Vector difference(Vector a, const Vector& b);
Vector column_means(const Matrix& rows);

// The eigenvectors of rowsᵀ·rows / n with their eigenvalues, the greatest first.
struct Axes {
  Matrix directions;
  Vector variances;
};
Axes principal_axes(const Matrix& centred_rows);

// Of a symmetric, positive definite matrix.
Matrix logarithm(const Matrix& square);

}  // namespace beckon::learn
