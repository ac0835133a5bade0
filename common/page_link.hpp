#pragma once

#include "common/address.hpp"

namespace beckon {

// Derived from the hub's token, so that an open page survives a restart, and one way, so that a browser's
// history does not hold the key to the hub.
std::string page_secret();
// The set-up page's address, with the secret in the part that a browser never sends.
std::string page_link(const Address& page);

}  // namespace beckon
