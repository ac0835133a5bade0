// A WebSocket client for one thread, over libwebsockets. Every call throws LinkFailure.
#pragma once

#include <vector>

#include "common/link/byte_link.hpp"

namespace beckon::device::arm {

// It pings, and gives up on a server that does not answer, so that little can pile up behind a frozen one.
class WebSocket {
 public:
  explicit WebSocket(const Address& address);
  ~WebSocket();

  // Goes out during the next `run_until`.
  void send(const std::string& text);
  // Returns the messages that came.
  std::vector<std::string> run_until(Instant time);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace beckon::device::arm
