#include "device-client/downlink.hpp"

int main(int argc, char** argv) {
  using namespace beckon;
  return run_program("beckon-device", argc, argv, [](const Arguments& arguments) {
    const auto choice =
        device::Drivers::choose("beckon-device", "Carries out the hub's commands.", arguments, kDefaultHub);
    const Address hub = Address::parse(choice.hub);
    become_service();
    choice.driver->open();
    device::run_device(*choice.driver, hub, choice.client_name);
  });
}
