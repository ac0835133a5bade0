#include "interface-client/pipeline/capture.hpp"

#include <algorithm>

namespace beckon::pipeline {
namespace {

using engines::motion::Band;

using engines::motion::Tick;

constexpr Tick kLeadIn = 75;
constexpr Tick kStillTicks = 20;
constexpr Tick kShortest = 7;
constexpr Tick kLongest = 250;
constexpr Tick kLongestPose = 500;
constexpr Tick kRestMemory = 300;
constexpr Tick kMargin = 4;
constexpr std::size_t kMostRows = 500'000;

constexpr double kFaintest = 0.05;
constexpr double kAboveRest = 12;
// A weak pose has only a few times the power of a muscle at rest, and is far from the strongest pose's.
constexpr double kPoseAboveRest = 5;
constexpr double kOverShare = 0.025;     // of its own peak
constexpr double kPoseOverShare = 0.06;  // a muscle takes seconds to become quite still again
constexpr double kExampleShare = 0.12;   // of the strongest peak

}  // namespace

Capture::Capture(CapturePlan plan, const proto::Stream& stream)
    : plan_(std::move(plan)),
      activity_(stream, plan_.muscles, kRestMemory + kStillTicks),
      recording_{{stream.channels, 0, true}} {}

void Capture::push(double t, std::span<const double> values) {
  if (phase_ == Phase::done) return;
  if (phase_ == Phase::moving && is_break(recording_.rows.back().t, t))
    current_.begin = -kLongestPose;  // spoilt
  recording_.rows.push_back({t, {values.begin(), values.end()}});
  activity_.push(t, values, [this] {
    row_at_tick_.push_back(recording_.rows.size() - 1);
    if (phase_ != Phase::done) tick();
  });
  if (seconds() >= plan_.seconds || recording_.rows.size() >= kMostRows) phase_ = Phase::done;
}

void Capture::tick() {
  const Tick now = activity_.size();
  if (phase_ == Phase::getting_ready && now >= kLeadIn) phase_ = Phase::waiting;
  if (phase_ == Phase::getting_ready || plan_.gesture.empty()) return;
  const double activity = activity_.mean(now - 4, now);
  if (phase_ == Phase::waiting) {
    rest_ = activity_.mean(now - kStillTicks, now);
    for (Tick end = now; end >= kStillTicks && end > now - kRestMemory; end -= 5) {
      rest_ = std::min(rest_, activity_.mean(end - kStillTicks, end));
    }
    const double least = plan_.muscles ? kPoseAboveRest * rest_ : std::max(kFaintest, kAboveRest * rest_);
    if (activity <= std::max(least, kOverShare * strongest_)) return;
    phase_ = Phase::moving;
    current_ = {now, now, activity};
  }
  current_.peak = std::max(current_.peak, activity);
  const double over = (plan_.muscles ? kPoseOverShare : kOverShare) * current_.peak;
  if (activity > std::max(kAboveRest * rest_ / 3, over)) current_.end = now;
  if (now - current_.end >= kStillTicks) finish_movement();
}

void Capture::finish_movement() {
  // It may have begun with a stir that is nothing beside what followed.
  if (current_.end - current_.begin < kLongest) {
    while (current_.begin < current_.end &&
           activity_.mean(current_.begin - 4, current_.begin) < kOverShare * current_.peak) {
      ++current_.begin;
    }
  }
  if (is_whole(current_) && plan_.poses.empty()) strongest_ = std::max(strongest_, current_.peak);
  movements_.push_back(current_);
  phase_ = examples().size() >= plan_.count ? Phase::done : Phase::waiting;
}

bool Capture::is_whole(const Movement& movement) const {
  const Tick length = movement.end - movement.begin;
  return plan_.muscles ? length >= kStillTicks && length < kLongestPose
                       : length >= kShortest && length < kLongest;
}

const std::string& Capture::gesture_at(std::size_t index) const {
  return index < plan_.poses.size() ? plan_.poses[index] : plan_.gesture;
}

bool Capture::counts(const Movement& movement) const {
  return is_whole(movement) && movement.peak >= kExampleShare * strongest_;
}

LabelledRun Capture::rows_of(const Movement& movement) const {
  const auto row_at = [this](Tick tick) {
    tick = std::clamp<Tick>(tick - delay_of(Band::calm), 0, std::ssize(row_at_tick_) - 1);
    return row_at_tick_[static_cast<std::size_t>(tick)];
  };
  return {plan_.gesture, row_at(movement.begin - 2 * kMargin), row_at(movement.end) + 1};
}

std::vector<std::span<const Row>> Capture::examples() const {
  std::vector<std::span<const Row>> found;
  for (const Movement& movement : movements_) {
    const LabelledRun run = rows_of(movement);
    if (counts(movement)) found.push_back(std::span(recording_.rows).subspan(run.begin, run.end - run.begin));
  }
  return found;
}

Recording Capture::result() const {
  Recording out = recording_;
  if (plan_.gesture.empty()) return out;
  std::optional<std::size_t> first;
  std::size_t last = 0;
  std::size_t index = 0;
  for (const Movement& movement : movements_) {
    if (!counts(movement)) continue;
    const LabelledRun run = rows_of(movement);
    for (std::size_t row = run.begin; row < run.end; ++row) out.rows[row].label = gesture_at(index);
    ++index;
    first = first.value_or(rows_of({movement.begin - kStillTicks}).begin);
    last = rows_of({0, movement.end + kStillTicks}).end;
  }
  // Unlabelled rows teach "no gesture", which must not be said of an early or an unfinished try.
  out.rows.resize(last);
  out.rows.erase(out.rows.begin(), out.rows.begin() + static_cast<std::ptrdiff_t>(first.value_or(0)));
  return out;
}

}  // namespace beckon::pipeline
