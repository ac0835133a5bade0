#include "device-client/arm/rosbridge.hpp"

#include "proto/fields.hpp"

namespace beckon::device::arm {
namespace {

constexpr Millis kCallPatience{2000};
constexpr Millis kStale{200};

}  // namespace

void Rosbridge::subscribe(const std::string& topic, const char* type) {
  send({{"op", "subscribe"}, {"topic", topic}, {"type", type}, {"throttle_rate", 20}, {"queue_length", 1}});
}

void Rosbridge::call(const std::string& service, Json arguments) {
  last_call_succeeded_.reset();
  send({{"op", "call_service"},
        {"id", std::to_string(++calls_)},
        {"service", service},
        {"args", std::move(arguments)}});
}

void Rosbridge::call_and_wait(const std::string& service, Json arguments) {
  call(service, std::move(arguments));
  for (const Instant deadline = Clock::now() + kCallPatience;
       !last_call_succeeded_ && Clock::now() < deadline;) {
    run_until(Clock::now() + Millis(2));
  }
  if (last_call_succeeded_ != true)
    throw LinkFailure("the service " + service + " failed; check --preset and --node");
}

void Rosbridge::run_until(Instant time) {
  for (const std::string& text : socket_.run_until(time)) {
    try {
      Json message = proto::parse_object(text);
      const std::string op = proto::text_field(message, "op");
      if (op == "publish")
        topics_[proto::text_field(message, "topic")] = {std::move(message["msg"]), Clock::now()};
      if (op == "service_response" && proto::text_field(message, "id", "") == std::to_string(calls_)) {
        last_call_succeeded_ = proto::flag_field(message, "result", false) &&
                               proto::flag_field(message["values"], "success", true);
      }
    } catch (const proto::Refusal&) {
      // ROS writes NaN as it is, which is not JSON. Such a message is no use to us.
    }
  }
}

const Json* Rosbridge::latest(const std::string& topic) const {
  const auto found = topics_.find(topic);
  return found != topics_.end() && Clock::now() - found->second.second < kStale ? &found->second.first
                                                                                : nullptr;
}

}  // namespace beckon::device::arm
