#include "interface-client/engines/motion/shape.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace beckon::engines::motion {
namespace {

constexpr std::size_t kPoints = Shape::kPoints;
using Point = Shape::Point;
using Points = std::array<Point, kPoints>;
using Vector = std::array<double, 3>;

constexpr double kTiny = 1e-12;
constexpr float kNeighbourShare = 0.125F;
// At 0 both sensors would count alike, even one that only hears noise in this gesture; at 1 the louder rules.
constexpr double kBalance = 0.3;
// Each point's length is raised to this, so that one sharp peak does not outvote the rest.
constexpr float kCompression = 0.85F;
constexpr std::size_t kWarpBand = 8;
constexpr float kWarpCost = 0.02F / kPoints;
constexpr double kLargestTurn = 0.35;
// Holds back a turn about an axis that the movement says little about.
constexpr double kTurnStiffness = 0.15;

Points resample(const Trace& trace, double begin, double end) {
  Points points{};
  const double step = (end - begin) / kPoints;
  signal::ImuValues before = trace.sum_before(begin);
  for (std::size_t i = 0; i < kPoints; ++i) {
    const signal::ImuValues after = trace.sum_before(begin + static_cast<double>(i + 1) * step);
    for (std::size_t k = 0; k < signal::kImuAxes; ++k)
      points[i][k] = static_cast<float>((after[k] - before[k]) / step);
    before = after;
  }
  return points;
}

// The mean goes from acceleration, and gravity with it. Rotation keeps its own: that is a turn's direction.
Points smooth_and_centre(const Points& raw) {
  Point mean{};
  for (const Point& point : raw) {
    for (std::size_t k = 0; k < 3; ++k) mean[k] += point[k] / kPoints;
  }
  Points points;
  for (std::size_t i = 0; i < kPoints; ++i) {
    const Point& before = raw[i > 0 ? i - 1 : i];
    const Point& after = raw[std::min(i + 1, kPoints - 1)];
    for (std::size_t k = 0; k < mean.size(); ++k) {
      points[i][k] = raw[i][k] + kNeighbourShare * (before[k] + after[k] - 2 * raw[i][k]) - mean[k];
    }
  }
  return points;
}

inline float squared_gap(const Point& a, const Point& b) {
  std::array<float, 4> lanes{};
  for (std::size_t k = 0; k < 4; ++k) {
    lanes[k] = (a[k] - b[k]) * (a[k] - b[k]) + (a[k + 4] - b[k + 4]) * (a[k + 4] - b[k + 4]);
  }
  return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
}

// The small turn that best lines up pairs of vectors, by least squares.
class Turn {
 public:
  void add(const float* a, const float* b) {
    Vector middle{};
    for (std::size_t k = 0; k < 3; ++k) {
      middle[k] = (a[k] + b[k]) / 2;
      pull_[k] += b[(k + 1) % 3] * a[(k + 2) % 3] - b[(k + 2) % 3] * a[(k + 1) % 3];
    }
    const double length = std::inner_product(middle.begin(), middle.end(), middle.begin(), 0.0);
    for (std::size_t k = 0; k < 3; ++k) {
      inertia_[k][k] += length;
      for (std::size_t l = 0; l < 3; ++l) inertia_[k][l] -= middle[k] * middle[l];
    }
  }

  // How much squared distance it takes away.
  double gain() const {
    Vector turn{};
    for (int sweep = 0; sweep < 8; ++sweep) {
      for (std::size_t k = 0; k < 3; ++k) {
        const double others =
            inertia_[k][(k + 1) % 3] * turn[(k + 1) % 3] + inertia_[k][(k + 2) % 3] * turn[(k + 2) % 3];
        turn[k] = (pull_[k] - others) / (inertia_[k][k] + kTurnStiffness);
      }
    }
    const double allowed = std::min(1.0, kLargestTurn / (std::hypot(turn[0], turn[1], turn[2]) + kTiny));
    return std::inner_product(turn.begin(), turn.end(), pull_.begin(), 0.0) * allowed * (2 - allowed);
  }

 private:
  Vector pull_{};
  std::array<Vector, 3> inertia_{};
};

}  // namespace

Shape shape_of(const Trace& trace, double begin, double end, PerSensor weights) {
  Shape shape{smooth_and_centre(resample(trace, begin, end))};
  PerSensor power{kTiny, kTiny};
  for (const Point& point : shape.points) {
    for (std::size_t k = 0; k < signal::kImuAxes; ++k) power[k / 3] += point[k] * point[k] / kPoints;
  }
  shape.extent = {{std::log(power[0]) / 2, std::log(power[1]) / 2}, std::log(end - begin)};

  const double mean_power = (power[0] * weights[0] + power[1] * weights[1]) / 2 + kTiny;
  Point gains{};
  for (std::size_t k = 0; k < signal::kImuAxes; ++k) {
    const double weight = weights[k / 3];
    gains[k] = static_cast<float>(std::sqrt(weight / std::lerp(power[k / 3] * weight, mean_power, kBalance)));
  }
  float total = 1e-12F;
  for (Point& point : shape.points) {
    for (std::size_t k = 0; k < point.size(); ++k) point[k] *= gains[k];
    const float length = squared_gap(point, {});
    const float squeeze = std::pow(length + 1e-9F, (kCompression - 1) / 2);
    for (float& value : point) value *= squeeze;
    total += length * squeeze * squeeze;
  }
  const float scale = 1 / std::sqrt(total);
  for (Point& point : shape.points) {
    for (float& value : point) value *= scale;
  }
  return shape;
}

double rough_distance(const Shape& a, const Shape& b) {
  Point lanes{};
  for (std::size_t i = 0; i < kPoints; ++i) {
    for (std::size_t k = 0; k < lanes.size(); ++k) lanes[k] += a.points[i][k] * b.points[i][k];
  }
  return 2 - 2 * std::accumulate(lanes.begin(), lanes.end(), 0.0);
}

double distance(const Shape& a, const Shape& b) {
  std::array<std::array<float, kPoints + 1>, kPoints + 1> cost;
  for (auto& row : cost) row.fill(1e9F);
  cost[0][0] = 0;
  for (std::size_t i = 1; i <= kPoints; ++i) {
    for (std::size_t j = i > kWarpBand ? i - kWarpBand : 1; j <= std::min(kPoints, i + kWarpBand); ++j) {
      const float before = std::min(cost[i - 1][j - 1], std::min(cost[i - 1][j], cost[i][j - 1]) + kWarpCost);
      cost[i][j] = before + squared_gap(a.points[i - 1], b.points[j - 1]);
    }
  }

  Turn turn;
  for (std::size_t i = kPoints, j = kPoints; i > 0 && j > 0;) {
    for (const std::size_t sensor : {0U, 3U}) turn.add(&a.points[i - 1][sensor], &b.points[j - 1][sensor]);
    const float both = cost[i - 1][j - 1] - kWarpCost;
    const float up = cost[i - 1][j];
    const float left = cost[i][j - 1];
    const bool diagonal = both <= up && both <= left;
    i -= diagonal || up < left ? 1 : 0;
    j -= diagonal || up >= left ? 1 : 0;
  }
  return std::max(0.0, cost[kPoints][kPoints] - turn.gain());
}

}  // namespace beckon::engines::motion
