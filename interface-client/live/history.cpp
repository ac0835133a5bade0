#include "interface-client/live/history.hpp"

namespace beckon::live {
namespace {

constexpr double kFramePeriod = 0.028;
constexpr std::size_t kEventsKept = 60;

}  // namespace

void History::add_row(const std::string& sensor, const std::vector<std::string>& channels, double t,
                      std::span<const double> values) {
  auto known = traces_.find(sensor);
  if (known == traces_.end()) known = traces_.emplace(sensor, Trace{Sketcher(channels)}).first;
  auto& [sketcher, frames] = known->second;
  if (!sketcher.push(t, values)) return;
  if (!frames.empty() && is_break(frames.back()[0], t)) frames.clear();
  if (frames.empty() || t - frames.back()[0] >= kFramePeriod) frames.push_back(sketcher.latest());
  while (frames.size() > 1 && t - frames.front()[0] > kSeconds) frames.pop_front();
}

void History::add_event(const sequence::Event& event) {
  events_.push_back({++last_id_, event});
  if (events_.size() > kEventsKept) events_.pop_front();
}

const std::deque<SketchRow>* History::frames(const std::string& sensor) const {
  const auto known = traces_.find(sensor);
  return known == traces_.end() ? nullptr : &known->second.frames;
}

}  // namespace beckon::live
