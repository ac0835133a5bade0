#pragma once

#include <cstdint>
#include <string>

namespace beckon {

inline constexpr const char* kDefaultHub = "127.0.0.1:7450";
inline constexpr const char* kDefaultPage = "127.0.0.1:7451";

// BECKON_HUB if it is set.
std::string default_hub();

struct Address {
  std::string host;
  std::uint16_t port = 0;

  // HOST:PORT, with an IPv6 host in brackets. Throws Misuse.
  static Address parse(const std::string& text);
  std::string text() const;
};

}  // namespace beckon
