// Schweitzer and Campeau-Lecours, Signals 2021, sections 2 and 3.
#pragma once

#include "interface-client/engines/engine.hpp"

namespace beckon::engines::imu_svm {

Engine engine();

}  // namespace beckon::engines::imu_svm
