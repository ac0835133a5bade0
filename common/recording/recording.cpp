#include "common/recording/recording.hpp"

namespace beckon {

std::vector<LabelledRun> Recording::runs() const {
  std::vector<LabelledRun> found;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].label.empty()) continue;
    if (i == 0 || !continues_run(rows[i - 1], rows[i])) {
      found.push_back({rows[i].label, i, i});
    }
    found.back().end = i + 1;
  }
  return found;
}

double estimate_rate(std::span<const Row> rows, double fallback) {
  // The mean step, not the median: a sensor that sends in bursts has a median near zero.
  double seconds = 0;
  double steps = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (rows[i].t < rows[i - 1].t || is_break(rows[i - 1].t, rows[i].t)) continue;
    seconds += rows[i].t - rows[i - 1].t;
    steps += 1;
  }
  return seconds > steps * 1e-5 ? steps / seconds : fallback;
}

}  // namespace beckon
