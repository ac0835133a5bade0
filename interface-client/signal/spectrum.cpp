#include "interface-client/signal/spectrum.hpp"

#include <complex>
#include <unsupported/Eigen/FFT>

namespace beckon::signal {

std::vector<double> magnitude_spectrum(Values x) {
  if (x.size() == 1) return {std::abs(x[0])};  // a size that Eigen's transform does not take
  std::vector<std::complex<double>> bins(x.size());
  Eigen::FFT<double>().fwd(bins.data(), x.data(), std::ssize(x));
  std::vector<double> magnitudes(x.size() / 2 + 1);
  for (std::size_t i = 0; i < magnitudes.size(); ++i) magnitudes[i] = std::abs(bins[i]);
  return magnitudes;
}

}  // namespace beckon::signal
