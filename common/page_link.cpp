#include "common/page_link.hpp"

#include <fmt/core.h>
#include <openssl/sha.h>

#include <array>

#include "common/token.hpp"

namespace beckon {

std::string page_secret() {
  const std::string seed = "page:" + find_or_create_token();
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256(reinterpret_cast<const unsigned char*>(seed.data()), seed.size(), digest.data());
  std::string secret;
  for (std::size_t i = 0; i < 16; ++i) secret += fmt::format("{:02x}", digest.at(i));
  return secret;
}

std::string page_link(const Address& page) {
  const bool everywhere = page.host == "0.0.0.0" || page.host == "::";
  return fmt::format("http://{}/#key={}", Address{everywhere ? "127.0.0.1" : page.host, page.port}.text(),
                     page_secret());
}

}  // namespace beckon
