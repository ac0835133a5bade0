#include "interface-client/engines/motion/motion.hpp"

#include <list>
#include <mutex>

#include "interface-client/engines/imu_examples.hpp"
#include "interface-client/engines/motion/advice.hpp"
#include "interface-client/engines/motion/spotter.hpp"

namespace beckon::engines::motion {
namespace {

class MotionModel : public Model {
 public:
  MotionModel(const Lessons& lessons, const Settings& settings)
      : lessons_(lessons),
        sensitivity_(settings.number("sensitivity")),
        taught_(lessons, sensors_of(lessons), sensitivity_) {}

  Guess classify(const Stretch& stretch) const override {
    const Repertoire& repertoire = repertoire_for(stretch.channels());
    return repertoire.classify(clip_of(stretch, repertoire.sensors));
  }

  std::unique_ptr<Listener> listen(const proto::Stream& stream) const override {
    return std::make_unique<Spotter>(repertoire_for(stream.channels), stream);
  }

  std::vector<std::string> advice() const override { return advise(taught_); }

 private:
  // A stream with only one of the two taught sensors gets the examples learnt again without the other.
  const Repertoire& repertoire_for(const std::vector<std::string>& channels) const {
    const signal::ImuSensors shared = signal::ImuSensors::in(channels)&taught_.sensors;
    if (shared == taught_.sensors) return taught_;
    if (!shared.any()) throw_lacking(taught_.sensors);
    const std::lock_guard lock(mutex_);
    for (const Repertoire& known : reduced_) {
      if (known.sensors == shared) return known;
    }
    return reduced_.emplace_back(lessons_, shared, sensitivity_);
  }

  Lessons lessons_;
  double sensitivity_;
  Repertoire taught_;
  mutable std::mutex mutex_;
  mutable std::list<Repertoire> reduced_;
};

}  // namespace

Engine engine() {
  return {"motion",
          "Matches movement against your examples, and ignores everything else",
          Signals::motion,
          {sensitivity_setting()},
          [](const Lessons& lessons, const Settings& settings) -> std::unique_ptr<Model> {
            return std::make_unique<MotionModel>(lessons, settings);
          }};
}

}  // namespace beckon::engines::motion
