#include "device-client/desktop/xtest_input.hpp"

namespace beckon::device {
namespace {

class Desktop : public Computer {
 public:
  void keep_alive() override { input_->keep_alive(); }

 private:
  Input& open_input() override {
    input_ = open_xtest();
    return *input_;
  }

  std::unique_ptr<DesktopInput> input_;
};

const Drivers::Registration registered("desktop", "The real mouse and keyboard, through XTEST",
                                       [] { return std::make_unique<Desktop>(); });

}  // namespace
}  // namespace beckon::device
