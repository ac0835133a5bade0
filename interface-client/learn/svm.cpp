#include <dlib/svm/svm_c_trainer.h>

#include <cmath>

#include "interface-client/learn/classifier.hpp"

namespace beckon::learn {
namespace {

using Sample = dlib::matrix<double, 0, 1>;
using Kernel = dlib::linear_kernel<Sample>;

class LinearSvm : public Classifier {
 public:
  LinearSvm(const Dataset& data, double c) : classes_(data.classes) {
    for (std::size_t first = 0; first < classes_; ++first) {
      for (std::size_t second = first + 1; second < classes_; ++second) train_pair(data, first, second, c);
    }
  }

  Vector support(const Vector& x) const override {
    // Margins count for less than one vote in all, so they only break ties.
    const double margin_weight = 0.5 / static_cast<double>(classes_);
    Vector votes(classes_);
    for (const Machine& machine : machines_) {
      const double margin = dot(machine.weights, x) - machine.bias;
      votes[margin >= 0 ? machine.first : machine.second] += 1 + margin_weight * std::tanh(std::abs(margin));
    }
    return as_shares(votes);
  }

 private:
  struct Machine {
    std::size_t first, second;
    Vector weights;
    double bias;
  };

  void train_pair(const Dataset& data, std::size_t first, std::size_t second, double c) {
    std::vector<Sample> samples;
    std::vector<double> signs;
    for (std::size_t i = 0; i < data.rows.size(); ++i) {
      if (data.labels[i] != first && data.labels[i] != second) continue;
      samples.emplace_back(dlib::mat(data.rows[i]));
      signs.push_back(data.labels[i] == first ? 1 : -1);
    }
    const auto function = dlib::svm_c_trainer<Kernel>(Kernel(), c).train(samples, signs);
    Machine machine{first, second, Vector(data.rows.front().size()), function.b};
    for (long i = 0; i < function.alpha.size(); ++i) {
      for (long k = 0; k < std::ssize(machine.weights); ++k) {
        machine.weights[static_cast<std::size_t>(k)] += function.alpha(i) * function.basis_vectors(i)(k);
      }
    }
    machines_.push_back(std::move(machine));
  }

  std::size_t classes_;
  std::vector<Machine> machines_;
};

}  // namespace

std::unique_ptr<Classifier> train_linear_svm(const Dataset& data, double c) {
  return std::make_unique<LinearSvm>(data, c);
}

}  // namespace beckon::learn
