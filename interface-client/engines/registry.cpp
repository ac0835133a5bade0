#include "interface-client/engines/registry.hpp"

#include "common/error.hpp"
#include "common/text.hpp"
#include "interface-client/engines/imu-svm/imu_svm.hpp"
#include "interface-client/engines/motion/motion.hpp"
#include "interface-client/engines/switch/presses.hpp"
#include "interface-client/signal/imu.hpp"

namespace beckon::engines {

const std::vector<Engine>& all_engines() {
  static const std::vector<Engine> engines{motion::engine(), imu_svm::engine(), presses::engine()};
  return engines;
}

const Engine& find_engine(const std::string& name) {
  std::vector<std::string> names;
  for (const Engine& engine : all_engines()) {
    if (engine.name == name) return engine;
    names.push_back(engine.name);
  }
  throw Error("there is no engine \"{}\"; the engines are {}", name, join(names, ", "));
}

const Engine* default_engine(const Layout& layout) {
  if (signal::ImuSensors::in(layout.channels).any()) return &find_engine("motion");
  return layout.channels.empty() && layout.switches > 0 ? &find_engine("switch") : nullptr;
}

}  // namespace beckon::engines
