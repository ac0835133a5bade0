// A connection to an MQTT broker. Messages go at most once, are not retained, and are never kept for later.
#pragma once

#include <optional>
#include <vector>

#include "device-client/worker.hpp"

namespace beckon::device::mqtt {

struct Message {
  std::string topic, payload;

  // "TOPIC PAYLOAD". Throws Misuse.
  static Message parse(const std::string& text);
};

struct BrokerOptions {
  std::string address = "127.0.0.1:1883";
  std::string user;
  std::string authority_file;   // turns TLS on
  std::optional<Message> will;  // the broker sends it if this process dies
};

class Broker {
 public:
  explicit Broker(BrokerOptions options);

  void publish(Message message);
  // The one exception: a stop is sent even if that has to wait for the link to return.
  void publish_stop(Message message);
  std::string problem() const { return worker_.problem(); }

 private:
  void serve();

  BrokerOptions options_;
  Address address_;
  std::mutex mutex_;
  std::vector<std::pair<Message, bool>> queue_;  // with whether it is a stop
  Worker worker_;
};

}  // namespace beckon::device::mqtt
