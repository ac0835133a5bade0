#pragma once

#include <string>
#include <vector>

namespace beckon::platform {

// This machine's IPv4 addresses that a phone could reach, wireless ones first.
std::vector<std::string> local_addresses();

// Has the system close this connection within about 15 s of the other machine vanishing.
void notice_dead_peer(int socket);

}  // namespace beckon::platform
