// beckon-key-guard: X keeps an injected key or button down after the injector dies, so this small process
// outlives beckon-device and lets go for it. It reads "+k38" and "-b1" (press key 38, release button 1) and
// "." as a heartbeat, and releases all that is held when its input ends or falls silent.
#include <X11/Xlib.h>
#include <X11/extensions/XTest.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <set>
#include <string>

namespace {

constexpr int kSilenceMs = 750;

void release(std::set<std::string>& held) {
  if (held.empty()) return;
  Display* display = XOpenDisplay(nullptr);
  if (display == nullptr) return;
  for (const std::string& item : held) {
    const auto code = static_cast<unsigned>(std::strtoul(item.c_str() + 1, nullptr, 10));
    (item.front() == 'k' ? XTestFakeKeyEvent : XTestFakeButtonEvent)(display, code, False, CurrentTime);
  }
  XCloseDisplay(display);
  held.clear();
}

}  // namespace

int main() {
  // A service manager signals every process at once; this one must be the last to go.
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) std::signal(number, SIG_IGN);
  std::set<std::string> held;
  std::string note;
  for (std::array<char, 4096> chunk{};;) {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    if (poll(&input, 1, held.empty() ? -1 : kSilenceMs) == 0) {
      release(held);
      continue;
    }
    const ssize_t size = read(STDIN_FILENO, chunk.data(), chunk.size());
    if (size <= 0) break;
    for (const char c : std::string_view(chunk.data(), static_cast<std::size_t>(size))) {
      if (c != '\n') {
        note += c;
        continue;
      }
      if (note.size() > 2 && note.front() == '+') held.insert(note.substr(1));
      if (note.size() > 2 && note.front() == '-') held.erase(note.substr(1));
      note.clear();
    }
  }
  release(held);
}
