#include <algorithm>
#include <atomic>
#include <csignal>
#include <thread>

#include "common/platform/signals.hpp"

namespace beckon::platform {
namespace {

std::atomic<bool> stopping{false};

}  // namespace

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = [](int) { stopping = true; };
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) sigaction(number, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
}

void request_stop() {
  stopping = true;
}

bool stop_requested() {
  return stopping;
}

bool sleep_until(Instant time) {
  while (!stopping && Clock::now() < time) {
    std::this_thread::sleep_until(std::min(time, Clock::now() + Millis(50)));
  }
  return !stopping;
}

}  // namespace beckon::platform
