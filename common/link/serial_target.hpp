#pragma once

#include "common/link/byte_link.hpp"

namespace beckon {

// One serial device. After its first use it is known by its USB identity, whichever port it comes back on.
class SerialTarget {
 public:
  // With no path: the only port whose USB name contains `hint` (in lower case), or else the only port.
  std::unique_ptr<SerialLink> open(int baud, std::string_view hint = {});

  std::string path;
};

}  // namespace beckon
