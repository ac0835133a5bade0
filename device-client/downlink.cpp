#include "device-client/downlink.hpp"

#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "common/hub_client.hpp"
#include "common/platform/signals.hpp"
#include "common/platform/watchdog.hpp"
#include "device-client/gate.hpp"

namespace beckon::device {
namespace {

// Two threads, so that the lease is timed even while a request to a frozen hub hangs.
class Downlink {
 public:
  Downlink(Driver& driver, const Address& hub, const std::string& name)
      : driver_(driver), client_(hub, {.role = proto::Role::device, .name = name, .modes = driver.modes()}) {}

  void run() {
    std::jthread poller([this] { guarded(&Downlink::poll); });
    guarded(&Downlink::keep_time);
    poller.join();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void guarded(void (Downlink::*loop)()) {
    try {
      (this->*loop)();
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
    }
    platform::request_stop();
    const std::lock_guard lock(mutex_);
    try {
      gate_.link_lost();
    } catch (const std::exception& failure) {
      log::error("could not release everything: {}", failure.what());
    }
  }

  void keep_time() {
    std::unique_lock lock(mutex_);
    while (!platform::stop_requested()) {
      platform::show_life();
      gate_.tick(Clock::now());
      wakes_at_ = gate_.next_tick(Clock::now());
      changed_.wait_until(lock, wakes_at_);
    }
  }

  void poll() {
    Json reported = Json::object();
    while (!platform::stop_requested()) {
      if (!client_.connect()) continue;
      const auto state = poll_once();
      if (!state) {
        client_.disconnect();
        reported = Json::object();
        const std::lock_guard lock(mutex_);
        gate_.link_lost();
      } else if (*state != reported) {
        reported = *state;
        client_.request({{"op", "report"}, {"state", reported}});
      }
    }
  }

  // The driver's state, or nothing if the link has failed.
  std::optional<Json> poll_once() {
    const auto reply = client_.request(proto::waiting_request("poll", Gate::kPollWait));
    if (!reply || platform::stop_requested()) return std::nullopt;
    try {
      const proto::PollReply orders = proto::read_poll_reply(reply->body);
      const std::lock_guard lock(mutex_);
      gate_.apply(orders, reply->issued, Clock::now());
      if (gate_.next_tick(Clock::now()) < wakes_at_) changed_.notify_one();
      const std::string own = driver_.state();
      Json state = own.empty() ? Json::object() : Json::parse(own);
      if (const std::string problem = driver_.problem(); !problem.empty()) state["problem"] = problem;
      return state;
    } catch (const proto::Refusal& malformed) {
      log::warning("the hub's reply makes no sense ({}); reconnecting", malformed.what());
      return std::nullopt;
    }
  }

  Driver& driver_;
  HubClient client_;
  std::mutex mutex_;  // guards the driver and all below
  std::condition_variable changed_;
  Gate gate_{driver_};
  Instant wakes_at_;
  std::exception_ptr failure_;
};

}  // namespace

void run_device(Driver& driver, const Address& hub, const std::string& name) {
  Downlink(driver, hub, name).run();
}

}  // namespace beckon::device
