#include "common/text.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <random>

namespace beckon {

std::string_view trim(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\u00a0";
  constexpr std::string_view kSpaces = " \t\r\n";
  for (std::size_t before = 0; before != text.size() && !text.empty();) {
    before = text.size();
    if (text.starts_with(kNoBreakSpace)) text.remove_prefix(kNoBreakSpace.size());
    if (text.ends_with(kNoBreakSpace)) text.remove_suffix(kNoBreakSpace.size());
    if (!text.empty() && kSpaces.find(text.front()) != std::string_view::npos) text.remove_prefix(1);
    if (!text.empty() && kSpaces.find(text.back()) != std::string_view::npos) text.remove_suffix(1);
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string out(text);
  for (char& c : out) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return out;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    if (c == separator) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string out;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) out += separator;
    out += parts[i];
  }
  return out;
}

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<std::u32string> decode_utf8(std::string_view text) {
  constexpr std::array<char32_t, 5> kSmallest{0, 0, 0x80, 0x800, 0x10000};
  std::u32string out;
  for (std::size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i++]);
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length == 1 || length > 4) return std::nullopt;
    char32_t point = lead & (0x7fU >> length);
    for (std::size_t k = 1; k < length; ++k, ++i) {
      if (i == text.size() || (text[i] & 0xc0) != 0x80) return std::nullopt;
      point = point << 6 | (text[i] & 0x3f);
    }
    if (point < kSmallest.at(length) || point > 0x10ffff || (point >= 0xd800 && point < 0xe000)) {
      return std::nullopt;
    }
    out += point;
  }
  return out;
}

void append_utf8(std::string& text, char32_t code_point) {
  const int extra = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
  const unsigned lead = extra == 0 ? 0 : 0xff00U >> (extra + 1);
  text += static_cast<char>(lead | code_point >> (6 * extra));
  for (int k = extra - 1; k >= 0; --k) text += static_cast<char>(0x80 | (code_point >> (6 * k) & 0x3f));
}

std::string random_hex(std::size_t digits) {
  std::random_device source;
  std::string out;
  while (out.size() < digits) out += "0123456789abcdef"[source() % 16];
  return out;
}

}  // namespace beckon
