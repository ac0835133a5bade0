#pragma once

#include "device-client/computer/computer.hpp"

namespace beckon::device {

class DesktopInput : public Input {
 public:
  virtual void keep_alive() = 0;
};

// Input for the X server that DISPLAY names. Throws Error.
std::unique_ptr<DesktopInput> open_xtest();

}  // namespace beckon::device
