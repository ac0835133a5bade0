#include "device-client/desktop/xtest_input.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>

#include "common/log.hpp"
#include "common/platform/process.hpp"
#include "device-client/desktop/x_keymap.hpp"

// Last, since Xlib's macros clash with ordinary names.
#include <X11/Xlib.h>
#include <X11/extensions/XTest.h>

namespace beckon::device {
namespace {

constexpr Millis kGuardHeartbeat{100};

struct CloseDisplay {
  void operator()(Display* display) const { XCloseDisplay(display); }
};

std::unique_ptr<Display, CloseDisplay> open_display() {
  std::unique_ptr<Display, CloseDisplay> display(XOpenDisplay(nullptr));
  if (!display) {
    throw Error("cannot open the X display \"{}\"; run this inside a desktop session, or set DISPLAY",
                XDisplayName(nullptr));
  }
  if (int unused = 0; XTestQueryExtension(display.get(), &unused, &unused, &unused, &unused) == False) {
    throw Error("this X server has no XTEST extension; enable it in the server's configuration");
  }
  if (std::getenv("WAYLAND_DISPLAY") != nullptr) {
    log::warning(
        "this is a Wayland session, where XTEST reaches only X applications; log in to an X11 session");
  }
  return display;
}

class XTestInput : public DesktopInput {
 public:
  XTestInput() { start_guard(); }

  void move(int dx, int dy) override {
    XTestFakeRelativeMotionEvent(display_.get(), dx, dy, CurrentTime);
    XFlush(display_.get());
  }

  void button(Button which, bool down) override {
    send('b', physical_button(which == Button::left ? 1 : 3), down);
  }

  void scroll(int direction) override {
    const unsigned wheel = physical_button(direction < 0 ? 4 : 5);
    send('b', wheel, true);
    send('b', wheel, false);
  }

  void strike(const Chord& chord) override {
    const std::vector<unsigned> codes = keymap_.keycodes_for(chord);
    if (codes.empty()) log::warning("cannot type {} under this keyboard layout", describe(chord));
    for (const unsigned code : codes) send('k', code, true);
    for (auto code = codes.rbegin(); code != codes.rend(); ++code) send('k', *code, false);
  }

  void keep_alive() override {
    if (Clock::now() - last_heartbeat_ < kGuardHeartbeat) return;
    last_heartbeat_ = Clock::now();
    tell_guard(".\n");
    // Layout changes arrive as events, which would pile up unread.
    for (XEvent event; XPending(display_.get()) > 0;) XNextEvent(display_.get(), &event);
  }

 private:
  // XTEST's buttons pass through the pointer's mapping, which a left-handed set-up reverses.
  unsigned physical_button(unsigned logical) const {
    std::array<unsigned char, 32> mapping{};
    XGetPointerMapping(display_.get(), mapping.data(), mapping.size());
    const auto* found = std::ranges::find(mapping, logical);
    return found == mapping.end() ? logical : static_cast<unsigned>(found - mapping.begin()) + 1;
  }

  // The guard hears of a press before it happens and of a release after, so it never knows too little.
  void send(char kind, unsigned code, bool down) {
    const std::string note = fmt::format("{}{}{}\n", down ? '+' : '-', kind, code);
    if (down) tell_guard(note);
    (kind == 'k' ? XTestFakeKeyEvent : XTestFakeButtonEvent)(display_.get(), code, down ? True : False,
                                                             CurrentTime);
    XSync(display_.get(), False);
    if (!down) tell_guard(note);
    down ? void(held_.insert(note.substr(1))) : void(held_.erase(note.substr(1)));
  }

  void start_guard() {
    guard_ = std::make_unique<platform::Child>(platform::sibling_program("beckon-key-guard"), Arguments{},
                                               platform::ChildOptions{.companion = true});
    for (const std::string& held : held_) guard_->send("+" + held);
  }

  void tell_guard(const std::string& note) {
    if (guard_->ending()) start_guard();
    guard_->send(note);
  }

  std::unique_ptr<Display, CloseDisplay> display_ = open_display();
  XKeymap keymap_{display_.get()};
  std::unique_ptr<platform::Child> guard_;
  std::set<std::string> held_;  // as the guard's notes name them
  Instant last_heartbeat_;
};

}  // namespace

std::unique_ptr<DesktopInput> open_xtest() {
  return std::make_unique<XTestInput>();
}

}  // namespace beckon::device
