#include "common/error.hpp"
#include "common/link/gatt.hpp"

namespace beckon {

std::vector<Advertiser> scan_bluetooth(Millis /*span*/) {
  throw Error("this build has no Bluetooth; install libsdbus-c++-dev and libsystemd-dev, and build again");
}

std::unique_ptr<Gatt> connect_bluetooth(const std::string& /*address*/) {
  scan_bluetooth({});
  return nullptr;
}

}  // namespace beckon
