#include "device-client/mqtt/broker.hpp"

#include <mosquitto.h>

#include <cstdlib>
#include <utility>

#include "common/error.hpp"

namespace beckon::device::mqtt {
namespace {

constexpr int kKeepAliveSeconds = 5;
constexpr int kLoopMs = 10;

}  // namespace

Message Message::parse(const std::string& text) {
  const auto space = std::min(text.find(' '), text.size());
  Message message{text.substr(0, space), text.substr(std::min(space + 1, text.size()))};
  if (message.topic.empty() || mosquitto_pub_topic_check(message.topic.c_str()) != MOSQ_ERR_SUCCESS ||
      mosquitto_validate_utf8(message.topic.c_str(), static_cast<int>(message.topic.size())) !=
          MOSQ_ERR_SUCCESS) {
    throw Misuse("\"{}\" is no topic to publish to; write TOPIC PAYLOAD, with no + or # in the topic",
                 message.topic);
  }
  return message;
}

Broker::Broker(BrokerOptions options)
    : options_(std::move(options)), address_(Address::parse(options_.address)) {
  mosquitto_lib_init();
  worker_.start([this] { serve(); });
}

void Broker::publish(Message message) {
  const std::lock_guard lock(mutex_);
  queue_.emplace_back(std::move(message), false);
}

void Broker::publish_stop(Message message) {
  const std::lock_guard lock(mutex_);
  queue_.emplace_back(std::move(message), true);
}

void Broker::serve() {
  int answer = -1;
  const std::unique_ptr<mosquitto, void (*)(mosquitto*)> owner(mosquitto_new(nullptr, true, &answer),
                                                               mosquitto_destroy);
  mosquitto* client = owner.get();
  const auto check = [&](int result) {
    if (answer > 0)
      throw LinkFailure(fmt::format("the broker refuses: {} Check --user and BECKON_MQTT_PASSWORD",
                                    mosquitto_connack_string(answer)));
    if (result != MOSQ_ERR_SUCCESS)
      throw LinkFailure(fmt::format("no broker at {}: {}", address_.text(), mosquitto_strerror(result)));
  };
  mosquitto_connect_callback_set(client,
                                 [](mosquitto*, void* slot, int code) { *static_cast<int*>(slot) = code; });
  mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, 1);
  if (!options_.user.empty())
    mosquitto_username_pw_set(client, options_.user.c_str(), std::getenv("BECKON_MQTT_PASSWORD"));
  if (const std::string& file = options_.authority_file;
      !file.empty() &&
      mosquitto_tls_set(client, file.c_str(), nullptr, nullptr, nullptr, nullptr) != MOSQ_ERR_SUCCESS) {
    throw Error("cannot read the certificate {}; check --ca-file", file);
  }
  if (const auto& will = options_.will) {
    mosquitto_will_set(client, will->topic.c_str(), static_cast<int>(will->payload.size()),
                       will->payload.data(), 0, false);
  }
  check(mosquitto_connect(client, address_.host.c_str(), address_.port, kKeepAliveSeconds));
  while (answer < 0 && !worker_.stopping()) check(mosquitto_loop(client, kLoopMs, 1));

  for (bool first = true, last = false; !last && answer == 0; first = false) {
    last = worker_.stopping();
    std::unique_lock lock(mutex_);
    const auto queue = std::exchange(queue_, {});
    lock.unlock();
    for (const auto& [message, is_stop] : queue) {
      if (first && !is_stop) continue;
      check(mosquitto_publish(client, nullptr, message.topic.c_str(),
                              static_cast<int>(message.payload.size()), message.payload.data(), 0, false));
    }
    worker_.set_ready();
    check(mosquitto_loop(client, kLoopMs, 1));
  }
  mosquitto_disconnect(client);
}

}  // namespace beckon::device::mqtt
