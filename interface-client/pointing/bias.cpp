#include "interface-client/pointing/bias.hpp"

#include <algorithm>
#include <utility>

namespace beckon::pointing {
namespace {

constexpr double kWindowSeconds = 1;
constexpr double kRoughestFit = 1.5 * kDegree;
// All a second.
constexpr double kLargestBias = 25 * kDegree;
constexpr double kNear = 1.5 * kDegree;
constexpr double kAlike = 1 * kDegree;

constexpr int kLongestAverage = 15;
constexpr int kToBelieve = 2;
constexpr int kToOverturn = 5;

}  // namespace

void BiasTracker::push(const Rotation& rate, double seconds) {
  Window& w = window_;
  w.seconds += seconds;
  w.angle += rate * seconds;
  // Tapered, or where the window's ends cut a tremor would tilt the line.
  const double weight = seconds * std::pow(std::sin(std::numbers::pi * w.seconds / kWindowSeconds), 2);
  w.weight += weight;
  w.t += w.seconds * weight;
  w.tt += w.seconds * w.seconds * weight;
  w.aa += dot(w.angle, w.angle) * weight;
  w.a += w.angle * weight;
  w.at += w.angle * (w.seconds * weight);
  if (w.seconds >= kWindowSeconds) judge(std::exchange(w, {}));
}

void BiasTracker::judge(const Window& window) {
  const double share = 1 / window.weight;
  const double mean_t = window.t * share;
  const Rotation mean = window.a * share;
  const double spread_t = window.tt * share - mean_t * mean_t;
  const Rotation slope = (window.at * share - mean * mean_t) * (1 / spread_t);
  const double misfit = window.aa * share - dot(mean, mean) - dot(slope, slope) * spread_t;
  if (!(misfit < kRoughestFit * kRoughestFit && slope.length() < kLargestBias)) {
    rival_seen_ = 0;
  } else if ((slope - bias_).length() < kNear) {
    averaged_ = std::min(averaged_ + 1, kLongestAverage);
    bias_ += (slope - bias_) * (1.0 / averaged_);
    rival_seen_ = 0;
  } else {
    rival_seen_ = (slope - rival_).length() < kAlike ? rival_seen_ + 1 : 1;
    rival_ += (slope - rival_) * (1.0 / rival_seen_);
    if (rival_seen_ < (averaged_ == 0 ? kToBelieve : kToOverturn)) return;
    bias_ = rival_;
    averaged_ = std::exchange(rival_seen_, 0);
  }
}

}  // namespace beckon::pointing
