#include "interface-client/sequence/matcher.hpp"

#include <catch2/catch.hpp>

using namespace beckon::sequence;
using Outcome = Matcher::Outcome;

namespace {

// Equations 5 to 7 of the paper.
Matcher worked_example() {
  return {{{{"hand_tap", "thumb_tap"}, "copy"},
           {{"swipe_left", "swipe_right"}, "paste"},
           {{"thumb_tap", "tilt"}, "mouse right"},
           {{"tilt", "thumb_tap"}, "mouse left"},
           {{"tilt", "thumb_tap", "hand_tap"}, "click"}},
          1,
          6};
}

std::string mode_of(const Matcher::Step& step) {
  return step.outcome == Outcome::matched ? step.mapping->mode : "none";
}

}  // namespace

TEST_CASE("the paper's worked example") {
  Matcher matcher = worked_example();
  CHECK(matcher.candidates().size() == 5);
  CHECK(matcher.push("tilt").outcome == Outcome::waiting);
  CHECK(matcher.candidates().size() == 2);
  CHECK(matcher.push("thumb_tap").outcome == Outcome::waiting);
  CHECK(matcher.candidates().size() == 2);

  SECTION("a second of stillness chooses mouse left") {
    CHECK(mode_of(matcher.pass(0.99, false)) == "none");
    CHECK(mode_of(matcher.pass(0.01, false)) == "mouse left");
  }
  SECTION("a hand tap chooses click at once") {
    CHECK(mode_of(matcher.push("hand_tap")) == "click");
  }
  SECTION("the timer waits for a movement") {
    CHECK(mode_of(matcher.pass(0.9, false)) == "none");
    CHECK(mode_of(matcher.pass(3, true)) == "none");
    CHECK(mode_of(matcher.pass(0.1, false)) == "mouse left");
  }
  SECTION("endless movement drops the sequence") {
    CHECK(matcher.pass(6, true).outcome == Outcome::timed_out);
  }
  SECTION("a dead end resets, and starts nothing") {
    CHECK(matcher.push("swipe_left").outcome == Outcome::dead_end);
  }
  CHECK(matcher.entered().empty());
}

TEST_CASE("the beginning of a sequence matches nothing, even when only one is left") {
  Matcher matcher = worked_example();
  CHECK(matcher.push("hand_tap").outcome == Outcome::waiting);
  CHECK(matcher.pass(1, false).outcome == Outcome::timed_out);
}

TEST_CASE("Table 4: every possible sequence reaches its own mode") {
  const auto [actions, longest, expected] = GENERATE(table<int, std::size_t, std::size_t>({{2, 1, 2},
                                                                                           {2, 2, 6},
                                                                                           {2, 3, 14},
                                                                                           {3, 1, 3},
                                                                                           {3, 2, 12},
                                                                                           {3, 3, 39},
                                                                                           {4, 1, 4},
                                                                                           {4, 2, 20},
                                                                                           {4, 3, 84},
                                                                                           {5, 1, 5},
                                                                                           {5, 2, 30},
                                                                                           {5, 3, 155}}));
  std::vector<Mapping> mappings{{}};
  for (std::size_t i = 0; mappings[i].sequence.size() < longest; ++i) {
    for (int action = 0; action < actions; ++action) {
      Mapping longer{mappings[i].sequence, std::to_string(mappings.size())};
      longer.sequence.push_back(std::to_string(action));
      mappings.push_back(longer);
    }
  }
  mappings.erase(mappings.begin());

  Matcher matcher(mappings, 1, 6);
  std::size_t reached = 0;
  for (const Mapping& mapping : mappings) {
    Matcher::Step step;
    for (const std::string& gesture : mapping.sequence) step = matcher.push(gesture);
    if (mapping.sequence.size() < longest) step = matcher.pass(1, false);
    reached += mode_of(step) == mapping.mode ? 1 : 0;
  }
  CHECK(reached == expected);
}
