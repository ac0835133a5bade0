#include "sensor-client/simulate/wearer.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/error.hpp"
#include "common/text.hpp"

namespace beckon::sensor {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;

double bump(double phase, double centre, double width) {
  return std::exp(-std::pow((phase - centre) / width, 2));
}

// Each shape gives ax, ay, az, gx, gy, gz at a phase from 0 to 1, without gravity.
std::array<double, 6> tap(double p) {
  const double lift = bump(p, 0.3, 0.14);
  const double blow = bump(p, 0.6, 0.06);
  return {4 * blow,  1.5 * blow, 24 * blow - 5 * lift, 0.9 * blow - 0.8 * lift, 2.8 * lift - 3.5 * blow,
          0.3 * lift};
}

std::array<double, 6> swipe(double p) {
  const double fade = std::sin(kTurn * p / 2);
  const double swing = fade * std::sin(kTurn * p);
  return {-4 * swing * swing, 9 * fade * std::cos(kTurn * p), 0.8 * swing, 0.7 * swing, 0.3 * fade,
          4.5 * swing};
}

std::array<double, 6> shake(double p) {
  const double fade = std::sqrt(std::sin(kTurn * p / 2));
  const double twist = fade * std::sin(3 * kTurn * p);
  const double push = fade * std::cos(3 * kTurn * p);
  return {1.2 * twist, 7 * push, -5 * twist * twist, 10 * twist, 1.1 * push, 1.4 * twist};
}

struct Shape {
  double seconds;
  std::array<double, 6> (*at)(double phase);
};

constexpr std::array<Shape, 3> kShapes{{{0.32, tap}, {0.65, swipe}, {0.95, shake}}};

}  // namespace

const std::vector<std::string>& Wearer::gestures() {
  static const std::vector<std::string> names{"tap", "swipe", "shake"};
  return names;
}

Layout Wearer::layout() {
  return {{"ax", "ay", "az", "gx", "gy", "gz"}, 1, true};
}

// By hand, because the standard distributions differ between libraries and a seed should not.
double Wearer::uniform(double low, double high) {
  return low + (high - low) * static_cast<double>(random_()) / 4294967296.0;
}

void Wearer::add_row(const Axes& movement, bool pressed, const std::string& label) {
  Row row{.t = static_cast<double>(count_++) / kRate, .switches = {pressed, std::nullopt}, .label = label};
  const double sway = std::sin(kTurn * 0.21 * row.t);
  const Axes resting{0.4 + 0.08 * sway, -0.3, 9.79, 0.01 * sway, 0, 0};
  for (std::size_t k = 0; k < movement.size(); ++k) {
    double noise = 0;
    for (int draw = 0; draw < 3; ++draw) noise += uniform(-1, 1) * (k < 3 ? 0.04 : 0.012);
    row.values.push_back(std::round((resting.at(k) + movement.at(k) + noise) * 1e3) / 1e3);
  }
  rows_.push_back(std::move(row));
}

void Wearer::rest(double seconds, bool pressed) {
  for (long i = std::lround(seconds * kRate); i > 0; --i) add_row({}, pressed, "");
}

void Wearer::perform(const std::string& gesture) {
  const auto known = std::ranges::find(gestures(), gesture);
  if (known == gestures().end()) {
    throw Misuse("the simulated wearer cannot do \"{}\"; it knows {}", gesture, join(gestures(), ", "));
  }
  const Shape& shape = kShapes.at(static_cast<std::size_t>(known - gestures().begin()));
  const long length = std::lround(shape.seconds * uniform(0.87, 1.15) * kRate);
  const double size = uniform(0.8, 1.2);
  const double rush = uniform(0.9, 1.1);
  const double tilt = uniform(-0.12, 0.12);
  Axes gains{};
  for (double& gain : gains) gain = size * uniform(0.9, 1.1);
  for (long i = 0; i < length; ++i) {
    Axes v = shape.at(std::pow((static_cast<double>(i) + 0.5) / static_cast<double>(length), rush));
    for (std::size_t k = 0; k < v.size(); ++k) v.at(k) *= gains.at(k);
    add_row({v[0], v[1] - tilt * v[2], v[2] + tilt * v[1], v[3], v[4] - tilt * v[5], v[5] + tilt * v[4]},
            false, gesture);
  }
}

void Wearer::turn(double right, double down, double seconds) {
  const long length = std::max(1L, std::lround(seconds * kRate));
  for (long i = 0; i < length; ++i) {
    // The path of least jerk, as a limb takes.
    const double p = (static_cast<double>(i) + 0.5) / static_cast<double>(length);
    const double rate = 30 * std::pow(p * (1 - p), 2) * kRate / static_cast<double>(length) * kTurn / 360;
    add_row({0, 0, 0, 0, down * rate, -right * rate}, false, "");
  }
}

void Wearer::sweep(bool across) {
  for (const double way : {1, -2, 1}) turn(across ? 30 * way : 0, across ? 0 : -20 * way, 1);
}

void Wearer::command(const std::vector<std::string>& sequence) {
  for (const std::string& gesture : sequence) {
    perform(gesture);
    rest(uniform(0.5, 0.65));
  }
  rest(1.1);
  rest(uniform(0.7, 1.0), true);
  rest(2.4);
}

void Wearer::drop_plans() {
  const auto first_rest = std::ranges::find_if(rows_, [](const Row& row) { return row.label.empty(); });
  count_ -= static_cast<std::uint64_t>(rows_.end() - first_rest);
  rows_.erase(first_rest, rows_.end());
}

bool Wearer::next(Row& row) {
  if (rows_.empty()) return false;
  row = std::move(rows_.front());
  rows_.pop_front();
  return true;
}

}  // namespace beckon::sensor
