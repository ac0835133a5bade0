#include <cstdlib>

#include "common/findings.hpp"
#include "common/log.hpp"
#include "device-client/desktop/backends.hpp"

namespace beckon::device {
namespace {

using Opener = std::unique_ptr<DesktopInput> (*)(const BackendOptions&);

const std::map<std::string, Opener> kBackends{
    {"xtest", open_xtest}, {"wlroots", open_wlroots}, {"portal", open_portal}, {"uinput", open_uinput}};

class Desktop : public Computer {
 public:
  void declare(CommandLine& line) override {
    Computer::declare(line);
    line.option("--backend", backend_, "NAME",
                "xtest, wlroots, portal or uinput; by default, the first that works");
    line.option("--layout", options_.layout, "LAYOUT",
                "For uinput: the keyboard layout, if it is not the system's");
    line.flag("--unicode-entry", options_.unicode_entry,
              "For uinput: type what the layout lacks with Ctrl+Shift+U");
    line.flag("--check", options_.only_probe, "Only say whether the desktop can be driven");
  }

  void keep_alive() override { input_->keep_alive(); }

 private:
  // uinput comes last, as it cannot see the layout. Under Wayland, XTEST would reach only some windows.
  std::vector<std::string> candidates() const {
    if (!backend_.empty() && !kBackends.contains(backend_))
      throw Misuse("--backend takes xtest, wlroots, portal or uinput");
    if (!backend_.empty()) return {backend_};
    if (std::getenv("WAYLAND_DISPLAY") != nullptr) return {"wlroots", "portal", "uinput"};
    return {"xtest", "uinput"};
  }

  std::string choose() {
    std::vector<std::string> causes;
    for (const std::string& name : candidates()) {
      try {
        input_ = kBackends.at(name)(options_);
        return name;
      } catch (const Unavailable& cause) {
        causes.push_back(cause.what());
      }
    }
    throw Unavailable("{}", join(causes, ". Or: "));
  }

  Input& open_input() override {
    if (options_.only_probe) check();
    log::info("driving the desktop through {}", choose());
    return *input_;
  }

  [[noreturn]] void check() {
    Findings findings;
    try {
      findings.fine("the desktop can be driven through " + choose());
    } catch (const Unavailable& failure) {
      findings.fault(failure.what());
    }
    throw HelpShown{};
  }

  std::string backend_;
  BackendOptions options_;
  std::unique_ptr<DesktopInput> input_;
};

const Drivers::Registration registered("desktop", "The real mouse and keyboard, under X11 or Wayland",
                                       [] { return std::make_unique<Desktop>(); });

}  // namespace
}  // namespace beckon::device
