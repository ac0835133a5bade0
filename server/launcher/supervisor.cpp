#include "server/launcher/supervisor.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/log.hpp"
#include "common/platform/signals.hpp"

namespace beckon::launcher {
namespace {

constexpr Millis kGoodStart{1500};
constexpr Millis kShortestDelay{50};
constexpr Millis kLongestDelay{2000};

}  // namespace

Supervisor::~Supervisor() {
  while (!processes_.empty()) processes_.pop_back();
}

void Supervisor::start(Service service) {
  launch(processes_.emplace_back(Supervised{std::move(service)}));
}

void Supervisor::launch(Supervised& process) {
  process.child = std::make_unique<platform::Child>(platform::sibling_program(process.service.program),
                                                    process.service.arguments);
  process.started = Clock::now();
  ++process.starts;
}

bool Supervisor::plan_restart(Supervised& process, platform::Ending ending) {
  const std::string& program = process.service.program;
  const bool brief = Clock::now() - process.started < kGoodStart;
  const bool failed = ending.signal == 0 && ending.status != 0;
  if (ending.status == 0 && process.service.may_finish) {
    log::info("{} has finished", program);
    return false;
  }
  if (failed && ending.status == 2) throw Misuse("{} could not start; its message is above", program);
  if (failed && brief && process.starts == 1)
    throw Error("{} could not start; its message is above", program);
  process.delay = brief ? std::clamp(2 * process.delay, kShortestDelay, kLongestDelay) : Millis(0);
  process.restart_at = Clock::now() + process.delay;
  process.child.reset();
  log::warning("{} {} {}; restarting it", program,
               ending.signal != 0 ? "died of signal" : "ended with status",
               ending.signal != 0 ? ending.signal : ending.status);
  return true;
}

void Supervisor::check() {
  for (auto process = processes_.begin(); process != processes_.end();) {
    const auto ending = process->child ? process->child->ending() : std::nullopt;
    // Ctrl+C reaches the children too.
    if (platform::stop_requested()) return;
    if (ending && !plan_restart(*process, *ending)) {
      process = processes_.erase(process);
      continue;
    }
    if (!process->child && Clock::now() >= process->restart_at) launch(*process);
    ++process;
  }
}

}  // namespace beckon::launcher
