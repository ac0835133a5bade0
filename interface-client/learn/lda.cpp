#include <cmath>
#include <numeric>

#include "interface-client/learn/classifier.hpp"

namespace beckon::learn {
namespace {

class Lda : public Classifier {
 public:
  Lda(const Dataset& data, double shrinkage) {
    std::vector<Matrix> by_class(data.classes);
    for (std::size_t i = 0; i < data.rows.size(); ++i) by_class[data.labels[i]].push_back(data.rows[i]);
    Matrix means;
    Matrix centred;
    for (const Matrix& rows : by_class) {
      means.push_back(column_means(rows));
      for (const Vector& row : rows) centred.push_back(difference(row, means.back()));
    }
    const Axes axes = principal_axes(centred);
    const double size = static_cast<double>(axes.variances.size());
    const double average =
        std::max(1e-9, std::accumulate(axes.variances.begin(), axes.variances.end(), 0.0) / size);
    for (const Vector& mean : means) {
      Vector& weights = weights_.emplace_back(mean.size());
      for (std::size_t i = 0; i < axes.directions.size(); ++i) {
        const double along = dot(axes.directions[i], mean) / std::lerp(axes.variances[i], average, shrinkage);
        for (std::size_t k = 0; k < weights.size(); ++k) weights[k] += along * axes.directions[i][k];
      }
      offsets_.push_back(-dot(weights, mean) / 2);
    }
  }

  Vector support(const Vector& x) const override {
    Vector scores = offsets_;
    for (std::size_t i = 0; i < scores.size(); ++i) scores[i] += dot(weights_[i], x);
    const double top = scores[best_class(scores)];
    for (double& score : scores) score = std::exp(score - top);
    return as_shares(scores);
  }

 private:
  Matrix weights_;
  Vector offsets_;
};

}  // namespace

std::unique_ptr<Classifier> train_lda(const Dataset& data, double shrinkage) {
  return std::make_unique<Lda>(data, shrinkage);
}

}  // namespace beckon::learn
