#pragma once

#include "common/address.hpp"
#include "sensor-client/driver.hpp"

namespace beckon::sensor {

// Runs the driver and sends what it produces, until it ends or a stop is requested.
void run_sensor(Driver& driver, const Address& hub, const std::string& name);

}  // namespace beckon::sensor
