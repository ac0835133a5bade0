// libFuzzer's way in. FUZZ_TARGET names the target; without it, each one's seeds are written to a folder of
// its name.
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "tests/fuzz/targets.hpp"

namespace {

beckon::fuzz::Target chosen;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  const char* name = std::getenv("FUZZ_TARGET");
  for (const auto& target : beckon::fuzz::all_targets()) {
    if (name != nullptr && target.name == name) chosen = target;
    for (std::size_t i = 0; name == nullptr && i < target.seeds.size(); ++i) {
      std::filesystem::create_directory(target.name);
      std::ofstream(target.name + "/seed-" + std::to_string(i), std::ios::binary) << target.seeds[i];
    }
  }
  if (!chosen.read) std::exit(name == nullptr ? 0 : 2);
  // What a target prepares at its first use, such as training, must not count as an input that hangs.
  for (const std::string& seed : chosen.seeds) chosen.read(seed);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen.survive({reinterpret_cast<const char*>(data), size});
  return 0;
}
