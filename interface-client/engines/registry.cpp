#include "interface-client/engines/registry.hpp"

#include "common/error.hpp"
#include "common/text.hpp"
#include "interface-client/engines/emg-ensemble/emg_ensemble.hpp"
#include "interface-client/engines/head/head.hpp"
#include "interface-client/engines/imu-cnn/imu_cnn.hpp"
#include "interface-client/engines/imu-svm/imu_svm.hpp"
#include "interface-client/engines/motion/motion.hpp"
#include "interface-client/engines/muscle/muscle.hpp"
#include "interface-client/engines/myo-svm/myo_svm.hpp"
#include "interface-client/engines/switch/presses.hpp"
#include "interface-client/signal/emg.hpp"
#include "interface-client/signal/imu.hpp"

namespace beckon::engines {

const std::vector<Engine>& all_engines() {
  static const std::vector<Engine> engines{motion::engine(),  muscle::engine(),      head::engine(),
                                           presses::engine(), imu_svm::engine(),     imu_cnn::engine(),
                                           myo_svm::engine(), emg_ensemble::engine()};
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

bool provides(const Layout& layout, Signals signals) {
  if (signals == Signals::muscles) return signal::emg_channels_in(layout.channels) > 0;
  if (signals == Signals::motion) return signal::ImuSensors::in(layout.channels).any();
  return layout.channels.empty() && layout.switches > 0;
}

const Engine* default_engine(const Layout& layout) {
  for (const char* name : {"muscle", "motion", "switch"}) {
    if (const Engine& engine = find_engine(name); provides(layout, engine.signals)) return &engine;
  }
  return nullptr;
}

}  // namespace beckon::engines
