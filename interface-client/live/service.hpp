#pragma once

#include "common/address.hpp"
#include "interface-client/profile/store.hpp"

namespace beckon::live {

struct ServiceOptions {
  Address hub;
  bool text = false;  // print events for people, not as JSON
};

// Runs the interface against the hub until a stop is requested.
void run_service(const profile::Store& store, const ServiceOptions& options);

}  // namespace beckon::live
