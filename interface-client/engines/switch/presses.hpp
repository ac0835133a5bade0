// Short and long presses of one or two switches, such as sip and puff, as gestures.
#pragma once

#include "interface-client/engines/engine.hpp"

namespace beckon::engines::presses {

Engine engine();

}  // namespace beckon::engines::presses
