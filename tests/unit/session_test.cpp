#include "interface-client/live/session.hpp"

#include <catch2/catch.hpp>

#include "tests/unit/letter_bench.hpp"

using namespace beckon;
using proto::SwitchState;

namespace {

struct Live {
  Live() {
    session.configure(test::letter_setup({{{"a"}, "d.up"},
                                          {{"b"}, "d.down"},
                                          {{"b", "a"}, "d.up"},
                                          {{"c"}, "d.click", sequence::Trigger::at_once}}));
    join();
  }

  void join() {
    hear({proto::SensorJoined{"s", test::kLetterStream}});
    hear({proto::DeviceJoined{"d", test::bench_modes()}});
  }
  void hear(const proto::News& news) { session.hear({news}, now, now); }
  void perform(char letter, Millis age = {}) {
    t += 0.02;
    hear({proto::SamplesArrived{"s", rows, {2, {t, static_cast<double>(letter), t + 0.01, 0}}}, age});
    rows += 2;
  }
  void set(SwitchState state, Millis age = {}) { hear({proto::SwitchChanged{{"s", 1}, state}, age}); }
  void wait(Millis span) {
    for (const Instant end = now + span; now < end; session.hear({}, now, now)) now += Millis(25);
  }
  proto::Command command() { return session.take_command().value_or(proto::Command{}); }
  sequence::Controller& controller() { return session.pipeline().controller(); }

  live::Session session{[](const sequence::Event&) {}};
  Instant now = Instant() + std::chrono::hours(1);
  double t = 0;
  std::uint64_t rows = 0;
};

}  // namespace

TEST_CASE_METHOD(Live, "a gesture that waited too long in the queue does nothing") {
  perform('c', Millis(1500));
  CHECK(command().actions.empty());
  CHECK(session.sensors().at("s").lost == 2);
  perform('c', Millis(300));
  CHECK(command().actions.size() == 1);
}

TEST_CASE_METHOD(Live, "a press that waited longer than a lease is not fresh") {
  perform('a');
  set(SwitchState::down, Millis(400));
  CHECK_FALSE(command().run);
  set(SwitchState::up);
  set(SwitchState::down);
  CHECK(command().run);
}

TEST_CASE_METHOD(Live, "a silent sensor drops the sequence and lets go of latches") {
  perform('b');
  wait(Millis(1500));
  const proto::Command after = command();
  CHECK_FALSE(after.mode);
  CHECK(after.release);
}

TEST_CASE_METHOD(Live, "a mode is left on time even with no samples") {
  perform('a');
  wait(Millis(1900));
  CHECK(controller().mode());
  wait(Millis(500));
  CHECK_FALSE(controller().mode());
}

TEST_CASE_METHOD(Live, "after a lost link nothing is replayed, and a held switch is not a fresh press") {
  perform('c');
  perform('a');
  set(SwitchState::down);
  session.link_lost();
  join();
  set(SwitchState::down);
  const proto::Command after = command();
  CHECK(after.actions.empty());
  CHECK_FALSE(after.run);
  set(SwitchState::up);
  set(SwitchState::down);
  CHECK(command().run);
}

TEST_CASE_METHOD(Live, "a jump in the row numbers is counted as a loss") {
  perform('a');
  rows += 7;
  perform('a');
  CHECK(session.sensors().at("s").lost == 7);
}
