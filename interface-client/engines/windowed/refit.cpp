#include "interface-client/engines/windowed/refit.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "interface-client/signal/statistics.hpp"

namespace beckon::engines::windowed {
namespace {

using Order = std::vector<std::size_t>;  // for each channel now, the one that it was
// The logarithm of each channel's strength in each example, by pose.
using Patterns = std::map<std::size_t, learn::Matrix>;

// Another order must fit this much better than the old one.
constexpr double kClearlyBetter = 0.7;

Patterns patterns_of(const std::vector<Worn>& worn, std::size_t sitting, std::size_t muscles) {
  Patterns patterns;
  for (const Worn& one : worn) {
    if (one.sitting != sitting || one.pose == 0) continue;
    learn::Vector& pattern = patterns[one.pose].emplace_back(muscles);
    for (std::size_t i = 0; i < muscles; ++i)
      pattern[i] = std::log(signal::variance(channel_of(*one.series, i)) + 1e-30) / 2;
  }
  return patterns;
}

// A row for each shared pose.
learn::Matrix changes(const Patterns& before, const Patterns& now, const Order& order) {
  learn::Matrix rows;
  for (const auto& [pose, examples] : now) {
    if (!before.contains(pose)) continue;
    const learn::Vector old = learn::column_means(before.at(pose));
    learn::Vector& row = rows.emplace_back(learn::column_means(examples));
    for (std::size_t i = 0; i < row.size(); ++i) row[i] -= old[order[i]];
  }
  return rows;
}

Order best_order(const Patterns& before, const Patterns& now, std::size_t muscles) {
  Order best;
  double least = 0;
  for (std::size_t way = 0; way < 2 * muscles; ++way) {
    Order order(muscles);
    for (std::size_t i = 0; i < muscles; ++i) order[i] = (way < muscles ? way + i : way - i) % muscles;
    double misfit = 0;
    for (const learn::Vector& row : changes(before, now, order)) misfit += signal::variance(row);
    if (way > 0 && misfit >= least) continue;
    best = order;
    least = way == 0 ? kClearlyBetter * misfit : misfit;
  }
  return best;
}

}  // namespace

void refit_to_last_sitting(const std::vector<Worn>& worn, std::size_t muscles) {
  const std::size_t last = std::ranges::max(worn, {}, &Worn::sitting).sitting;
  if (muscles == 0 || last == 0) return;
  const Patterns now = patterns_of(worn, last, muscles);
  for (std::size_t sitting = 0; sitting < last; ++sitting) {
    const Patterns before = patterns_of(worn, sitting, muscles);
    const Order order = best_order(before, now, muscles);
    const learn::Matrix rows = changes(before, now, order);
    if (rows.empty()) continue;
    // Few poses tell a change of contact from a change of effort badly, so they are believed in part.
    const auto poses = static_cast<double>(rows.size());
    learn::Vector gains = learn::column_means(rows);
    for (double& gain : gains) gain = std::exp(gain * poses / (poses + 1));
    for (const Worn& one : worn) {
      if (one.sitting != sitting) continue;
      for (learn::Vector& frame : *one.series) {
        const learn::Vector old = frame;
        for (std::size_t i = 0; i < muscles; ++i) frame[i] = gains[i] * old[order[i]];
      }
    }
  }
}

}  // namespace beckon::engines::windowed
