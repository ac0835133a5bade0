#include "interface-client/signal/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace beckon::signal {
namespace {

// Below this a variance is rounding error.
constexpr double kFlat = 1e-18;

double covariance(Values x, Values y, std::size_t lag = 0) {
  const double x_mean = mean(x);
  const double y_mean = mean(y);
  double sum = 0;
  for (std::size_t i = lag; i < x.size(); ++i) sum += (x[i] - x_mean) * (y[i - lag] - y_mean);
  return sum / static_cast<double>(x.size());
}

}  // namespace

double mean(Values x) {
  return std::accumulate(x.begin(), x.end(), 0.0) / static_cast<double>(x.size());
}

double variance(Values x) {
  return covariance(x, x);
}

double quantile(Values x, double share) {
  std::vector<double> sorted(x.begin(), x.end());
  std::ranges::sort(sorted);
  const double rank = share * static_cast<double>(x.size() - 1);
  const auto below = static_cast<std::size_t>(rank);
  return std::lerp(sorted[below], sorted[std::min(below + 1, x.size() - 1)],
                   rank - static_cast<double>(below));
}

double area(Values x, double period) {
  return (std::accumulate(x.begin(), x.end(), 0.0) - (x.front() + x.back()) / 2) * period;
}

double kurtosis(Values x) {
  const double spread = variance(x);
  if (spread < kFlat) return 0;
  const double centre = mean(x);
  double sum = 0;
  for (const double value : x) sum += std::pow(value - centre, 4);
  return sum / static_cast<double>(x.size()) / (spread * spread) - 3;
}

double correlation(Values x, Values y) {
  const double x_spread = variance(x);
  const double y_spread = variance(y);
  return x_spread < kFlat || y_spread < kFlat ? 0 : covariance(x, y) / std::sqrt(x_spread * y_spread);
}

std::vector<double> autoregression(Values x, std::size_t order) {
  std::vector<double> lags;
  for (std::size_t lag = 0; lag <= order; ++lag) lags.push_back(covariance(x, x, lag));
  // The Levinson-Durbin recursion.
  std::vector<double> coefficients(order);
  double error = lags[0];
  for (std::size_t m = 0; m < order && error >= kFlat; ++m) {
    double reflection = lags[m + 1];
    for (std::size_t j = 0; j < m; ++j) reflection -= coefficients[j] * lags[m - j];
    reflection /= error;
    const std::vector<double> before = coefficients;
    for (std::size_t j = 0; j < m; ++j) coefficients[j] -= reflection * before[m - 1 - j];
    coefficients[m] = reflection;
    error *= 1 - reflection * reflection;
  }
  return coefficients;
}

}  // namespace beckon::signal
