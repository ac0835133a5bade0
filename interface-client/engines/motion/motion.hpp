// The default engine for motion sensors: nearest example, with rejection (docs/recognition.md).
#pragma once

#include "interface-client/engines/engine.hpp"

namespace beckon::engines::motion {

Engine engine();

}  // namespace beckon::engines::motion
