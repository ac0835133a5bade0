#include "sensor-client/awinda/monitor_decoder.hpp"
#include "sensor-client/hardware/hardware.hpp"

namespace beckon::sensor {
namespace {

constexpr Millis kIdle{100};

class Awinda : public Hardware {
 public:
  void declare(CommandLine& line) override {
    line.option("--listen", listen_, "HOST:PORT", "0.0.0.0:5005 if the monitor runs on another machine");
  }

 private:
  void stream(Feed& feed) override {
    if (!listener_) listener_.emplace(Address::parse(listen_));
    const auto link = listener_->accept(Millis(500));
    if (!link) throw LinkFailure(fmt::format("waiting for the Awinda monitor to connect to {}", listen_));
    feed.begin({100, imu_channels()});
    for (MonitorDecoder decoder; feed.wanted();) {
      const std::string bytes = link->read(kIdle);
      for (const auto& sample : decoder.push(bytes)) feed.sample(sample);
      if (decoder.take_acknowledgement(bytes.empty())) link->write("ack");
    }
  }

  std::string listen_ = "127.0.0.1:5005";
  std::optional<TcpListener> listener_;
};

const Drivers::Registration registered("awinda",
                                       "An Xsens MTw, through the Awinda monitor of the paper's authors",
                                       [] { return std::make_unique<Awinda>(); });

}  // namespace
}  // namespace beckon::sensor
