#include "interface-client/live/history.hpp"

namespace beckon::live {
namespace {

constexpr double kFramePeriod = 0.028;
constexpr std::size_t kEventsKept = 60;

}  // namespace

void History::add_row(const std::string& sensor, const std::vector<std::string>& channels, double t,
                      std::span<const double> values) {
  auto known = traces_.find(sensor);
  if (known == traces_.end()) known = traces_.emplace(sensor, Trace{{channels, {true, true}}}).first;
  auto& [reader, frames] = known->second;
  const auto frame = reader.read(t, values);
  if (!frame) return;
  if (!frames.empty() && is_break(frames.back().t, t)) frames.clear();
  if (frames.empty() || t - frames.back().t >= kFramePeriod) frames.push_back(*frame);
  while (t - frames.front().t > kSeconds) frames.pop_front();
}

void History::add_event(const sequence::Event& event) {
  events_.push_back({++last_id_, event});
  if (events_.size() > kEventsKept) events_.pop_front();
}

const std::deque<signal::ImuFrame>* History::frames(const std::string& sensor) const {
  const auto known = traces_.find(sensor);
  return known == traces_.end() ? nullptr : &known->second.frames;
}

}  // namespace beckon::live
