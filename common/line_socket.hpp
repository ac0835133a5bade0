// A blocking TCP connection that carries lines, with a deadline on every call.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "common/address.hpp"
#include "proto/types.hpp"

namespace beckon {

struct LinkFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Every call throws LinkFailure, after which the socket is of no more use.
class LineSocket {
 public:
  LineSocket(const Address& address, Instant deadline);
  ~LineSocket();

  std::string exchange(const std::string& line, Instant deadline);

 private:
  struct Connection;
  std::unique_ptr<Connection> connection_;
};

}  // namespace beckon
