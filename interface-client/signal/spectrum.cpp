#include "interface-client/signal/spectrum.hpp"

#include <algorithm>
#include <complex>
#include <unsupported/Eigen/FFT>

namespace beckon::signal {
namespace {

using Bins = std::vector<std::complex<double>>;

constexpr double kLeastPower = 1e-30;  // silence has a logarithm too

// It keeps its tables between calls.
Eigen::FFT<double>& fft() {
  thread_local Eigen::FFT<double> transform;
  return transform;
}

// Eigen's transform does not take a size of one.
Bins forward(Values x) {
  Bins bins(x.begin(), x.end());
  if (x.size() > 1) fft().fwd(bins.data(), x.data(), std::ssize(x));
  return bins;
}

Bins inverse(const Bins& bins) {
  Bins x = bins;
  if (bins.size() > 1) fft().inv(x.data(), bins.data(), std::ssize(bins));
  return x;
}

std::vector<double> magnitudes(const Bins& bins, std::size_t count) {
  std::vector<double> out(count);
  for (std::size_t i = 0; i < count; ++i) out[i] = std::abs(bins[i]);
  return out;
}

}  // namespace

std::vector<double> magnitude_spectrum(Values x) {
  return magnitudes(forward(x), x.size() / 2 + 1);
}

std::vector<double> envelope(Values x) {
  Bins bins = forward(x);
  for (std::size_t i = 1; i < bins.size(); ++i) {
    if (2 * i != bins.size()) bins[i] *= 2 * i < bins.size() ? 2 : 0;
  }
  return magnitudes(inverse(bins), x.size());
}

std::vector<double> power_cepstrum(Values x) {
  Bins bins = forward(x);
  for (auto& bin : bins) bin = std::log(std::norm(bin) + kLeastPower);
  std::vector<double> out(x.size());
  std::ranges::transform(inverse(bins), out.begin(), [](const auto& value) { return value.real(); });
  return out;
}

}  // namespace beckon::signal
