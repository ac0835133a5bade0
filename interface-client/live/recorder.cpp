#include "interface-client/live/recorder.hpp"

#include "common/error.hpp"

namespace beckon::live {

void Recorder::claim(const std::string& sensor) {
  if (is_busy()) throw Error("a recording is under way; finish or cancel it first");
  sensor_ = sensor;
}

void Recorder::start_reach(const std::string& sensor, const proto::Stream& stream) {
  claim(sensor);
  lesson_.emplace(stream.channels);
}

void Recorder::start(pipeline::CapturePlan plan, std::size_t replaces, const std::string& sensor,
                     const proto::Stream& stream) {
  claim(sensor);
  capture_.emplace(std::move(plan), stream);
  replaces_ = replaces;
}

void Recorder::push(const std::string& sensor, double t, std::span<const double> values) {
  if (sensor != sensor_) return;
  if (lesson_) lesson_->push(t, values);
  if (lesson_ && lesson_->phase() == pointing::ReachLesson::Phase::done) {
    keeper_.later([&keeper = keeper_, lesson = *std::exchange(lesson_, std::nullopt)] {
      keeper.edit("teaching your reach", [&](profile::Profile& profile) { profile.reach = lesson.result(); });
    });
  }
  if (!capture_) return;
  capture_->push(t, values);
  if (capture_->phase() == pipeline::Capture::Phase::done) stop(true);
}

void Recorder::stop(bool keep) {
  lesson_.reset();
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
