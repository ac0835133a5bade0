#include <condition_variable>

#include "common/http/server.hpp"
#include "common/platform/signals.hpp"
#include "common/token.hpp"
#include "sensor-client/hardware/hardware.hpp"
#include "sensor-client/hardware/pairing.hpp"
#include "sensor-client/sensor-logger/batches.hpp"

namespace beckon::sensor {
namespace {

constexpr std::size_t kLargestPush = std::size_t{4} << 20;
// A batch is handed on quickly, but spread out enough that the pause before the next is not taken for
// silence.
constexpr double kPauseAllowed = 0.35;
// After an outage the app may send all that it has saved up, and those gestures are long past.
constexpr double kLongestBatch = 3;

class SensorLogger : public Hardware {
 public:
  void declare(CommandLine& line) override {
    pairing_.declare(line);
    line.flag("--ios", negated_, "An iPhone with \"Standardise Units & Frames\" off");
  }

  void run(Outlet& outlet) override {
    const std::string path = "/" + pairing_.secret("sensor-logger");
    const auto admit = [&path](const http::Request& request) {
      return same_secret(request.path, path) ? std::optional(kLargestPush) : std::nullopt;
    };
    const auto serve = [this](const http::Request& request) {
      logger::Batch batch = logger::read_batch(request.body);
      const std::lock_guard lock(mutex_);
      sorter_.add(std::move(batch), Clock::now());
      arrived_.notify_all();
      return http::json_response("{}");
    };
    const http::Server server({pairing_.address(), std::nullopt, admit, serve, pairing_.host()}, "--listen");
    waiting_ = fmt::format(
        "waiting for Sensor Logger; turn on HTTP Push with the URL http://{}{} and start recording",
        Address{pairing_.host(), server.address().port}.text(), path);
    Hardware::run(outlet);
  }

 private:
  std::optional<logger::Batch> next_batch(Millis wait) {
    std::unique_lock lock(mutex_);
    if (auto batch = sorter_.take(Clock::now())) return batch;
    arrived_.wait_for(lock, wait);
    return sorter_.take(Clock::now());
  }

  void stream(Feed& feed) override {
    auto batch = next_batch(Millis(200));
    if (!batch) throw LinkFailure(waiting_);
    std::optional<std::pair<std::string, bool>> begun;
    for (logger::Merger merger(negated_); feed.wanted(); batch = next_batch(kReadWait)) {
      if (!batch) continue;
      if (begun && begun->first != batch->session) merger = logger::Merger(negated_);
      const std::vector<Row> rows = merger.push(*batch);
      if (rows.empty()) continue;
      const std::pair source(batch->session, merger.has_gyroscope());
      if (std::exchange(begun, source) != source) {
        auto channels = imu_channels();
        channels.resize(rows.front().values.size());
        feed.begin({estimate_rate(rows), channels});
        quickest_.reset();
      }
      hand_on(rows, feed);
    }
  }

  void hand_on(const std::vector<Row>& rows, Feed& feed) {
    const Instant start = Clock::now();
    const double span = rows.back().t - rows.front().t;
    const double lead = std::chrono::duration<double>(start.time_since_epoch()).count() - rows.back().t;
    quickest_ = std::min(lead, quickest_.value_or(lead) + 1e-3);
    if (span > kLongestBatch || lead - *quickest_ > kLongestBatch) return feed.count_lost(rows.size());
    const double pace = span > kPauseAllowed ? 1 - kPauseAllowed / span : 0;
    for (const Row& row : rows) {
      platform::sleep_until(start + Millis(static_cast<Millis::rep>(1000 * pace * (row.t - rows.front().t))));
      feed.sample(row.values, row.t);
    }
  }

  Pairing pairing_{"0.0.0.0:7453"};
  bool negated_ = false;
  std::string waiting_;
  std::optional<double> quickest_;  // the least that our clock has led the phone's by
  std::mutex mutex_;
  std::condition_variable arrived_;
  logger::Sorter sorter_;
};

const Drivers::Registration registered("sensor-logger", "The Sensor Logger phone app, by HTTP Push",
                                       [] { return std::make_unique<SensorLogger>(); });

}  // namespace
}  // namespace beckon::sensor
