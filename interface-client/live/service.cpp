#include "interface-client/live/service.hpp"

#include "common/hub_client.hpp"
#include "common/platform/signals.hpp"
#include "interface-client/live/event_lines.hpp"
#include "interface-client/live/profile_watcher.hpp"
#include "interface-client/live/session.hpp"

namespace beckon::live {
namespace {

// Each fetch during a run renews its lease, so this is well under the shortest one.
constexpr Millis kFetchWait{25};

class Service {
 public:
  Service(const profile::Store& store, const ServiceOptions& options)
      : store_(store),
        text_(options.text),
        watcher_(store),
        client_(options.hub, {.role = proto::Role::interface, .name = "interface"}),
        session_([this](const sequence::Event& event) { show(event); }) {
    session_.pipeline().controller().set_paused(store.paused());
  }

  void run() {
    while (!platform::stop_requested()) {
      if (auto setup = watcher_.take()) session_.configure(std::move(*setup));
      if (!client_.connect() || exchange()) continue;
      client_.disconnect();
      session_.link_lost();
    }
  }

 private:
  bool exchange() {
    try {
      const auto reply = client_.request(proto::waiting_request("fetch", kFetchWait));
      if (!reply) return false;
      session_.hear(proto::read_news(reply->body), reply->issued, Clock::now());
      const auto command = session_.take_command();
      if (!command) return true;
      const auto answer = client_.request(proto::write(*command));
      if (answer && !proto::flag_field(answer->body, "active")) session_.pipeline().controller().stop_run();
      return answer.has_value();
    } catch (const proto::Refusal& malformed) {
      log::warning("the hub's reply makes no sense ({}); reconnecting", malformed.what());
      return false;
    }
  }

  void show(const sequence::Event& event) {
    using Kind = sequence::Event::Kind;
    if (event.kind == Kind::frame) return;
    const auto sensor = session_.sensors().find(event.sensor);
    const bool simulated =
        sensor != session_.sensors().end() && sensor->second.stream && sensor->second.stream->simulated;
    log::output(text_ ? text_line(event) + (simulated ? "  [simulated]" : "") : json_line(event));
    if (event.kind == Kind::matched && event.mode == sequence::kWrong) learn_mistake(event.sequence.size());
    if (event.kind != Kind::paused && event.kind != Kind::resumed) return;
    try {
      store_.set_paused(event.kind == Kind::paused);
    } catch (const std::exception& failure) {
      log::warning("a restart would not remember this: {}", failure.what());
    }
  }

  void learn_mistake(std::size_t gestures_since) {
    auto mistake = session_.pipeline().recent().take_gesture(gestures_since);
    if (!mistake) return log::warning("there is no earlier movement to call wrong");
    watcher_.edit_later(
        [clip = std::move(*mistake)](profile::Profile& profile) { profile.add_take(clip, true); });
  }

  const profile::Store& store_;
  bool text_;
  ProfileWatcher watcher_;
  HubClient client_;
  Session session_;
};

}  // namespace

void run_service(const profile::Store& store, const ServiceOptions& options) {
  Service(store, options).run();
}

}  // namespace beckon::live
