// The rosbridge v2 operations, and what differs between robots behind it.
#pragma once

#include <functional>
#include <map>
#include <nlohmann/json.hpp>

#include "device-client/arm/robot.hpp"
#include "device-client/arm/web_socket.hpp"

namespace beckon::device::arm {

// rosbridge drops a message with an unknown field and tells only its own log, so each must be exact.
class Rosbridge {
 public:
  explicit Rosbridge(const Address& address) : socket_(address) {}

  void send(const Json& operation) { socket_.send(operation.dump()); }
  void advertise(const std::string& topic, const char* type) {
    send({{"op", "advertise"}, {"topic", topic}, {"type", type}});
  }
  void publish(const std::string& topic, Json message) {
    send({{"op", "publish"}, {"topic", topic}, {"msg", std::move(message)}});
  }
  void subscribe(const std::string& topic, const char* type);
  // Does not wait for the answer.
  void call(const std::string& service, Json arguments = Json::object());
  // Throws LinkFailure unless the service answers that it succeeded.
  void call_and_wait(const std::string& service, Json arguments = Json::object());

  void run_until(Instant time);
  // The newest message of a subscribed topic, unless it is stale.
  const Json* latest(const std::string& topic) const;

 private:
  WebSocket socket_;
  int calls_ = 0;
  std::optional<bool> last_call_succeeded_;
  std::map<std::string, std::pair<Json, Instant>> topics_;
};

class Preset {
 public:
  virtual ~Preset() = default;
  virtual Millis period() const = 0;
  // At each connection.
  virtual void begin(Rosbridge& bridge) = 0;
  // Once a period while the robot moves, and a few times more with no motion.
  virtual void publish(Rosbridge& bridge, const Motion& motion) = 0;
  // Once a period, moving or not.
  virtual void observe(const Rosbridge& /*bridge*/) {}
  virtual void set_gripper(Rosbridge& bridge, bool closed) = 0;
  virtual void stop_all(Rosbridge& /*bridge*/) {}
};

std::unique_ptr<Preset> servo_preset(const RosOptions& options, bool humble);
std::unique_ptr<Preset> jaco_preset(const RosOptions& options);

}  // namespace beckon::device::arm
