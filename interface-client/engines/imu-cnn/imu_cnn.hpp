// The network of Smart Ankleband for Plug-and-Play Hand-Prosthetic Control, arXiv 2503.17846.
#pragma once

#include "interface-client/engines/engine.hpp"

namespace beckon::engines::imu_cnn {

Engine engine();

}  // namespace beckon::engines::imu_cnn
