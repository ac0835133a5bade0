#include "interface-client/learn/linear_algebra.hpp"

#include <Eigen/Eigenvalues>
#include <numeric>

namespace beckon::learn {

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

Vector difference(Vector a, const Vector& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] -= b[i];
  return a;
}

Vector column_means(const Matrix& rows) {
  Vector means(rows.front().size());
  for (const Vector& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) means[i] += row[i] / static_cast<double>(rows.size());
  }
  return means;
}

Axes principal_axes(const Matrix& centred_rows) {
  const Eigen::Index size = std::ssize(centred_rows.front());
  Eigen::MatrixXd covariance = Eigen::MatrixXd::Zero(size, size);
  for (const Vector& row : centred_rows) {
    const Eigen::Map<const Eigen::VectorXd> x(row.data(), size);
    covariance.noalias() += x * x.transpose() / static_cast<double>(centred_rows.size());
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(covariance);
  Axes axes;
  for (Eigen::Index i = size - 1; i >= 0; --i) {
    const double* direction = solver.eigenvectors().col(i).data();
    axes.directions.emplace_back(direction, direction + size);
    axes.variances.push_back(std::max(0.0, solver.eigenvalues()(i)));
  }
  return axes;
}

Matrix logarithm(const Matrix& square) {
  const Eigen::Index size = std::ssize(square);
  Eigen::MatrixXd full(size, size);
  for (Eigen::Index i = 0; i < size; ++i)
    std::ranges::copy(square[static_cast<std::size_t>(i)], full.col(i).data());
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(full);
  const Eigen::MatrixXd scaled =
      solver.eigenvectors() * solver.eigenvalues().cwiseMax(1e-300).array().log().matrix().asDiagonal();
  full = scaled.lazyProduct(solver.eigenvectors().transpose());
  Matrix out(square.size());
  for (Eigen::Index i = 0; i < size; ++i)
    out[static_cast<std::size_t>(i)].assign(full.col(i).data(), full.col(i).data() + size);
  return out;
}

}  // namespace beckon::learn
