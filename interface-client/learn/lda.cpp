#include "interface-client/learn/centroids.hpp"

namespace beckon::learn {
namespace {

class Lda : public Classifier {
 public:
  Lda(const Dataset& data, double shrinkage) : centroids_(data, shrinkage) {}

  Vector support(const Vector& x) const override {
    Vector scores = centroids_.squared_distances(centroids_.whiten(x));
    for (double& score : scores) score /= -2;
    return shares_from_logs(scores);
  }

 private:
  Centroids centroids_;
};

}  // namespace

std::unique_ptr<Classifier> train_lda(const Dataset& data, double shrinkage) {
  return std::make_unique<Lda>(data, shrinkage);
}

}  // namespace beckon::learn
