#pragma once

#include <string>
#include <vector>

namespace beckon::platform {

// This machine's IPv4 addresses that a phone could reach, wireless ones first.
std::vector<std::string> local_addresses();

}  // namespace beckon::platform
