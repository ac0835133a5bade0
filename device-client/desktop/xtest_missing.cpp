#include "device-client/desktop/xtest_input.hpp"

namespace beckon::device {

std::unique_ptr<DesktopInput> open_xtest() {
  throw Error(
      "this build has no X11 support; install libx11-dev, libxtst-dev and libxkbcommon-dev, and build again");
}

}  // namespace beckon::device
