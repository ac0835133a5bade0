#include "common/log.hpp"
#include "common/text.hpp"
#include "sensor-client/driver.hpp"
#include "sensor-client/player.hpp"
#include "sensor-client/simulate/wearer.hpp"

namespace beckon::sensor {
namespace {

class Simulate : public Driver {
 public:
  void declare(CommandLine& line) override {
    line.option("SEQUENCE", sequences_, "", "What to perform, as in tap,swipe; each is followed by a press");
    line.option("--seed", seed_, 0, 2'000'000'000, "The same seed gives the same samples");
    line.option("--speed", speed_, 0.01, 1e6, "Times a person's pace");
    line.option("--rounds", rounds_, 1, 2'000'000'000, "Exit after this many rounds; by default, never");
  }

  void run(Outlet& outlet) override {
    // The five sequences of the paper's mouse task.
    if (sequences_.empty()) sequences_ = {"swipe", "shake", "tap", "shake,swipe", "tap,swipe"};
    for (const std::string& sequence : sequences_)
      Wearer(0).command(split(sequence, ','));  // refuses a bad one now
    log::info("this wearer is simulated (seed {})", seed_);

    Wearer wearer(static_cast<std::uint32_t>(seed_));
    wearer.rest(1);
    std::size_t done = 0;
    play(outlet, {Wearer::kRate, Wearer::layout().channels, true}, speed_, [&](Row& row) {
      if (wearer.next(row)) return true;
      if (rounds_ > 0 && done == static_cast<std::size_t>(rounds_) * sequences_.size()) return false;
      wearer.command(split(sequences_[done++ % sequences_.size()], ','));
      return wearer.next(row);
    });
  }

 private:
  Arguments sequences_;
  int seed_ = 1;
  int rounds_ = 0;
  double speed_ = 1;
};

const Drivers::Registration registered("simulate", "A simulated wearer who performs tap, swipe and shake",
                                       [] { return std::make_unique<Simulate>(); });

}  // namespace
}  // namespace beckon::sensor
