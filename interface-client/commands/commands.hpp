// The subcommands that `beckon` hands to beckon-interface.
#pragma once

#include "common/command_line.hpp"

namespace beckon::commands {

void teach(const Arguments& arguments);
void forget(const Arguments& arguments);
void map(const Arguments& arguments);
void unmap(const Arguments& arguments);
void set(const Arguments& arguments);
void restore(const Arguments& arguments);
void show(const Arguments& arguments);
void classify(const Arguments& arguments);
void recognize(const Arguments& arguments);

inline void declare_profile(CommandLine& line, std::string& folder) {
  line.option("--profile", folder, "DIR", "The profile's folder");
  line.required();
}

}  // namespace beckon::commands
