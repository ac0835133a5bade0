// Getting back to Beckon: its page, and the profile that was last in use.
#pragma once

#include "common/address.hpp"
#include "common/program.hpp"

namespace beckon::launcher {

void open_page(const Address& page);
// A new one's folder if there has been none.
std::string last_profile();
void remember_profile(const std::string& folder);

// The subcommand behind the desktop's menu entry.
void open(const Arguments& arguments);

}  // namespace beckon::launcher
