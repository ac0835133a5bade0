// The recogniser of Rahim and Shin, Hand Movement Activity-Based Character Input System, 2020.
#pragma once

#include "interface-client/engines/engine.hpp"

namespace beckon::engines::myo_svm {

Engine engine();

}  // namespace beckon::engines::myo_svm
