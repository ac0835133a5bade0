// Poses from the logarithm of the muscle channels' covariance, with rejection by distance.
#pragma once

#include "interface-client/engines/engine.hpp"

namespace beckon::engines::muscle {

Engine engine();

}  // namespace beckon::engines::muscle
