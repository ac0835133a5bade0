#include <catch2/catch.hpp>

#include "tests/unit/letter_bench.hpp"

using namespace beckon;
using sequence::Trigger;
using test::Bench;

namespace {

const std::vector<sequence::Mapping> kMouse{{{"a"}, "d.up"}, {{"b"}, "d.click"}, {{"b", "a"}, "d.down"}};

}  // namespace

TEST_CASE("the switch runs a hold mode, and the mode is left after two idle seconds") {
  Bench bench(kMouse);
  bench.perform("a");
  CHECK(bench.mode() == "d.up");
  CHECK_FALSE(bench.running());
  bench.rest(1.9);
  bench.press();
  bench.rest(10);
  CHECK(bench.running());
  bench.release();
  CHECK_FALSE(bench.running());
  bench.rest(1.99);
  CHECK(bench.mode() == "d.up");
  bench.rest(0.01);
  CHECK(bench.mode().empty());
}

TEST_CASE("idle time starts when the gesture has died away, and later movement does not hold the mode") {
  Bench bench(kMouse);
  bench.perform("a");
  const double tail = GENERATE(0.0, 0.6, 2.5);
  bench.move('~', tail);
  bench.rest(std::clamp(tail, 0.3, 1.0) + 1.97 - tail);
  CHECK(bench.mode() == "d.up");
  bench.rest(0.06);
  CHECK(bench.mode().empty());
}

TEST_CASE("a once mode acts once a press") {
  Bench bench(kMouse);
  bench.perform("b");
  bench.rest(1);
  CHECK(bench.actions().empty());
  bench.click(3);
  bench.click();
  CHECK(bench.actions() == "d.click d.click");
  CHECK(bench.actions().empty());
}

TEST_CASE("a mapping runs without the switch unless its device needs it") {
  Bench bench({{{"a"}, "d.click", Trigger::at_once}, {{"b"}, "d.grip", Trigger::at_once}});
  bench.perform("a");
  bench.click();
  CHECK(bench.actions() == "d.click");
  bench.perform("b");
  CHECK(bench.actions().empty());
  bench.click();
  CHECK(bench.actions() == "d.grip");
}

TEST_CASE("holding the switch recalls the last mode, which then needs a fresh press") {
  Bench bench(kMouse);
  bench.click(3);
  CHECK(bench.mode().empty());
  bench.perform("a");
  bench.rest(3);
  bench.click(1.9);
  CHECK(bench.mode().empty());
  bench.press();
  bench.rest(2);
  CHECK(bench.mode() == "d.up");
  CHECK_FALSE(bench.running());
  bench.release();
  bench.press();
  CHECK(bench.running());
}

TEST_CASE("movement while the switch is held starts no sequence") {
  Bench bench(kMouse);
  bench.press();
  SECTION("wholly within the press") {
    bench.perform("a");
    bench.release();
  }
  SECTION("outlasting the press") {
    bench.move('a', 0.2);
    bench.release();
    bench.perform("a");
  }
  CHECK(bench.mode().empty());
  CHECK(bench.events.back().reason == "the switch was held");
}

TEST_CASE("a mode that arrives under a held switch does not run") {
  Bench bench(kMouse);
  bench.perform("b");
  bench.press();
  bench.rest(5);
  CHECK(bench.mode() == "d.click");
  CHECK(bench.actions().empty());
}

TEST_CASE("a second gesture that starts just in time still joins its sequence") {
  Bench bench(kMouse);
  bench.perform("b");
  bench.rest(0.99);
  bench.perform("a");
  CHECK(bench.mode() == "d.down");
}

TEST_CASE("a new sequence or a dead end leaves the old mode") {
  Bench bench(kMouse);
  bench.perform("a");
  bench.perform(GENERATE("b", "c"));
  bench.press();
  CHECK_FALSE(bench.running());
}

TEST_CASE("a break in time drops a half-entered sequence") {
  Bench bench(kMouse);
  bench.perform("b");
  bench.t += GENERATE(0.6, -30.0, 1e12);
  bench.rest(1.5);
  CHECK(bench.mode().empty());
  bench.perform("a");
  CHECK(bench.mode() == "d.up");
}

TEST_CASE("a lost switch stops the run and must be released before it counts again") {
  Bench bench(kMouse);
  bench.perform("a");
  bench.press();
  bench.pipeline.set_switch({"s", 1}, proto::SwitchState::lost);
  bench.press();
  CHECK_FALSE(bench.running());
  bench.release();
  bench.press();
  CHECK(bench.running());
}

TEST_CASE("every timing is a setting") {
  Bench bench(
      kMouse,
      {{"sequence_timeout", "3"}, {"mode_timeout", "0.5"}, {"recall_hold", "0.2"}, {"lease_ms", "400"}});
  bench.perform("b");
  bench.rest(2.9);
  CHECK(bench.mode().empty());
  bench.rest(0.1);
  CHECK(bench.mode() == "d.click");
  bench.rest(0.5);
  CHECK(bench.mode().empty());
  bench.click(0.2);
  CHECK(bench.mode() == "d.click");
  CHECK(bench.pipeline.controller().take_command().lease == Millis(400));
}

TEST_CASE("a mode that no device offers is explained, and does nothing") {
  Bench bench(std::vector<sequence::Mapping>{{{"a"}, "d.fly"}, {{"b"}, "arm.up"}});
  bench.perform("a");
  CHECK(bench.events.back().reason == "its device has no such mode");
  bench.perform("b");
  bench.press();
  CHECK(bench.events.back().reason == "its device is not connected");
  CHECK_FALSE(bench.running());
}

TEST_CASE("two sensors do not make time run twice as fast") {
  Bench bench(kMouse);
  bench.pipeline.add_sensor("other", test::kLetterStream);
  bench.perform("a");
  bench.rest(0.3);
  for (int i = 0; i < 190; ++i) {
    bench.rest(0.01);
    bench.pipeline.sample("other", 5000 + i * 0.01, std::array{0.0});
  }
  CHECK(bench.mode() == "d.up");
  for (int i = 190; i < 210; ++i) bench.pipeline.sample("other", 5000 + i * 0.01, std::array{0.0});
  CHECK(bench.mode().empty());
}
