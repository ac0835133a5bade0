#pragma once

#include "interface-client/signal/statistics.hpp"

namespace beckon::signal {

// Magnitudes of the Fourier transform from zero to half the rate, unscaled.
std::vector<double> magnitude_spectrum(Values x);

}  // namespace beckon::signal
