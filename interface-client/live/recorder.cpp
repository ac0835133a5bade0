#include "interface-client/live/recorder.hpp"

#include "common/error.hpp"

namespace beckon::live {

void Recorder::start(pipeline::CapturePlan plan, std::size_t replaces, const std::string& sensor,
                     const proto::Stream& stream) {
  if (capture_) throw Error("a recording is under way; finish or cancel it first");
  capture_.emplace(std::move(plan), stream);
  sensor_ = sensor;
  replaces_ = replaces;
}

void Recorder::push(const std::string& sensor, double t, std::span<const double> values) {
  if (!capture_ || sensor != sensor_) return;
  capture_->push(t, values);
  if (capture_->phase() == pipeline::Capture::Phase::done) stop(true);
}

void Recorder::stop(bool keep) {
  const auto capture = std::exchange(capture_, std::nullopt);
  if (!capture || !keep) return;
  keeper_.later([&keeper = keeper_, take = capture->result(), gesture = capture->plan().gesture,
                 replaces = replaces_, recalibrates = !capture->plan().poses.empty()] {
    if (take.rows.empty())
      throw Error("no movement was recorded; check the sensor, and make the gesture a little larger");
    if (recalibrates)
      return keeper.edit("recalibrating", [&](profile::Profile& profile) { profile.recalibrate(take); });
    keeper.edit(gesture.empty() ? "recording everyday movement" : "recording " + gesture,
                [&](profile::Profile& profile) {
                  profile.add_take(take);
                  if (replaces > 0) profile.forget(gesture, replaces);
                });
  });
}

}  // namespace beckon::live
