#include <numeric>
#include <optional>

#include "interface-client/learn/classifier.hpp"

namespace beckon::learn {
namespace {

using Members = std::vector<std::size_t>;

// Gini impurity times the weight in the node.
double impurity(const Vector& weights) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  return total > 0 ? total - dot(weights, weights) / total : 0;
}

class Tree : public Classifier {
 public:
  Tree(const Dataset& data, const Vector& weights, int depth) {
    Members all(data.rows.size());
    std::iota(all.begin(), all.end(), 0);
    grow(data, weights, all, depth);
  }

  Vector support(const Vector& x) const override {
    const Node* node = &nodes_.front();
    while (node->split)
      node = &nodes_[x[node->split->feature] <= node->split->limit ? node->below : node->above];
    return as_shares(node->weights);
  }

 private:
  struct Split {
    std::size_t feature;
    double limit;
  };
  struct Node {
    Vector weights;
    std::optional<Split> split;
    std::size_t below = 0;
    std::size_t above = 0;
  };

  static std::optional<Split> best_split(const Dataset& data, const Vector& weights, Members members,
                                         const Vector& totals) {
    std::optional<Split> best;
    double lowest = 0;
    for (std::size_t feature = 0; feature < data.rows.front().size(); ++feature) {
      const auto value = [&](std::size_t row) { return data.rows[row][feature]; };
      std::ranges::stable_sort(members, {}, value);
      Vector below(data.classes);
      for (std::size_t i = 0; i + 1 < members.size(); ++i) {
        below[data.labels[members[i]]] += weights[members[i]];
        if (value(members[i + 1]) - value(members[i]) < 1e-9) continue;
        const double cost = impurity(below) + impurity(difference(totals, below));
        if (best && cost > lowest - 1e-12) continue;
        best = {feature, std::midpoint(value(members[i]), value(members[i + 1]))};
        lowest = cost;
      }
    }
    return best;
  }

  std::size_t grow(const Dataset& data, const Vector& weights, const Members& members, int depth) {
    Node node{Vector(data.classes)};
    for (const std::size_t row : members) node.weights[data.labels[row]] += weights[row];
    if (depth > 0 && impurity(node.weights) > 1e-12)
      node.split = best_split(data, weights, members, node.weights);
    const std::size_t place = nodes_.size();
    nodes_.emplace_back();
    if (node.split) {
      Members below;
      Members above;
      for (const std::size_t row : members) {
        (data.rows[row][node.split->feature] <= node.split->limit ? below : above).push_back(row);
      }
      node.below = grow(data, weights, below, depth - 1);
      node.above = grow(data, weights, above, depth - 1);
    }
    nodes_[place] = std::move(node);
    return place;
  }

  std::vector<Node> nodes_;
};

}  // namespace

std::unique_ptr<Classifier> train_tree(const Dataset& data, const Vector& weights, int depth) {
  return std::make_unique<Tree>(data, weights, depth);
}

}  // namespace beckon::learn
