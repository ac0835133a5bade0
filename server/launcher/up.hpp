#pragma once

#include "common/program.hpp"

namespace beckon::launcher {

void up(const Arguments& arguments);

}  // namespace beckon::launcher
