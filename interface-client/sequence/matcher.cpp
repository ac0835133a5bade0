#include "interface-client/sequence/matcher.hpp"

#include <algorithm>
#include <utility>

#include "interface-client/sequence/timings.hpp"

namespace beckon::sequence {

bool begins_with(const Sequence& whole, const Sequence& prefix) {
  return whole.size() >= prefix.size() && std::equal(prefix.begin(), prefix.end(), whole.begin());
}

std::vector<const Mapping*> Matcher::beginning_with(const Sequence& prefix) const {
  std::vector<const Mapping*> found;
  for (const Mapping& mapping : mappings_) {
    if (begins_with(mapping.sequence, prefix)) found.push_back(&mapping);
  }
  return found;
}

bool Matcher::is_complete() const {
  return std::ranges::find(mappings_, entered_, &Mapping::sequence) != mappings_.end();
}

bool Matcher::continues_with(const std::string& gesture) const {
  Sequence longer = entered_;
  longer.push_back(gesture);
  return !beginning_with(longer).empty();
}

Matcher::Step Matcher::push(const std::string& gesture) {
  entered_.push_back(gesture);
  still_ = moving_ = 0;
  const std::size_t possible = candidates().size();
  if (possible == 0) return {Outcome::dead_end, std::exchange(entered_, {})};
  return possible == 1 && is_complete() ? conclude() : Step{Outcome::waiting, entered_};
}

Matcher::Step Matcher::pass(double seconds, bool moving) {
  if (entered_.empty()) return {};
  (moving ? moving_ : still_) += seconds;
  // A command that came only when the wearer sat down again would be a false one.
  if (reached(moving_, limit_)) return {Outcome::timed_out, std::exchange(entered_, {})};
  return reached(still_, timeout_) ? conclude() : Step{};
}

Matcher::Step Matcher::conclude() {
  const auto exact = std::ranges::find(mappings_, entered_, &Mapping::sequence);
  if (exact == mappings_.end()) return {Outcome::timed_out, std::exchange(entered_, {})};
  return {Outcome::matched, std::exchange(entered_, {}), &*exact};
}

}  // namespace beckon::sequence
