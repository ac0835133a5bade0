#pragma once

#include <algorithm>
#include <memory>

#include "interface-client/learn/linear_algebra.hpp"

namespace beckon::learn {

// Classes are numbered from zero, and each has at least one row.
struct Dataset {
  Matrix rows;
  std::vector<std::size_t> labels;
  std::size_t classes = 0;
};

class Classifier {
 public:
  virtual ~Classifier() = default;
  // Each class's share of the support for `x`; they sum to one.
  virtual Vector support(const Vector& x) const = 0;
};

inline std::size_t best_class(const Vector& support) {
  return static_cast<std::size_t>(std::ranges::max_element(support) - support.begin());
}

inline Vector as_shares(Vector weights) {
  double total = 0;
  for (const double weight : weights) total += weight;
  for (double& weight : weights)
    weight = total > 0 ? weight / total : 1.0 / static_cast<double>(weights.size());
  return weights;
}

// One machine for each pair of classes, and a vote.
std::unique_ptr<Classifier> train_linear_svm(const Dataset& data, double c);
// `shrinkage` (0 to 1) pulls the covariance towards a sphere; with few examples it is singular otherwise.
std::unique_ptr<Classifier> train_lda(const Dataset& data, double shrinkage);
// SAMME over decision trees.
std::unique_ptr<Classifier> train_adaboost(const Dataset& data, int trees, int depth);
// Neighbours count by the inverse of their distance.
std::unique_ptr<Classifier> train_knn(const Dataset& data, std::size_t neighbours);
// CART with Gini impurity, and a weight for each row.
std::unique_ptr<Classifier> train_tree(const Dataset& data, const Vector& weights, int depth);

}  // namespace beckon::learn
