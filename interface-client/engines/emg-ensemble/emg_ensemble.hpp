// The classifier of Copaci et al., Frontiers in Neurorobotics 2022.
#pragma once

#include "interface-client/engines/engine.hpp"

namespace beckon::engines::emg_ensemble {

Engine engine();

}  // namespace beckon::engines::emg_ensemble
