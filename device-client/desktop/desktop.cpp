#include "common/findings.hpp"
#include "device-client/desktop/xtest_input.hpp"

namespace beckon::device {
namespace {

class Desktop : public Computer {
 public:
  void declare(CommandLine& line) override {
    Computer::declare(line);
    line.flag("--check", check_, "Only say whether the desktop can be driven");
  }

  void keep_alive() override { input_->keep_alive(); }

 private:
  Input& open_input() override {
    if (check_) check();
    input_ = open_xtest();
    return *input_;
  }

  [[noreturn]] static void check() {
    Findings findings;
    try {
      open_xtest();
      findings.fine("the desktop can be driven through XTEST");
    } catch (const Error& failure) {
      findings.fault(failure.what());
    }
    throw HelpShown{};
  }

  bool check_ = false;
  std::unique_ptr<DesktopInput> input_;
};

const Drivers::Registration registered("desktop", "The real mouse and keyboard, through XTEST",
                                       [] { return std::make_unique<Desktop>(); });

}  // namespace
}  // namespace beckon::device
