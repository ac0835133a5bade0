#include "sensor-client/phone/qr_code.hpp"

#include <qrencode.h>

#include <array>
#include <memory>

#include "common/error.hpp"

namespace beckon::sensor {

std::vector<std::string> qr_code(const std::string& text) {
  constexpr std::size_t kMargin = 4;
  const std::unique_ptr<QRcode, void (*)(QRcode*)> code(
      QRcode_encodeString8bit(text.c_str(), 0, QR_ECLEVEL_L), QRcode_free);
  if (!code) throw Error("the address is too long for a QR code; give a shorter --host");
  const auto width = static_cast<std::size_t>(code->width);
  std::vector<std::string> rows(width + 2 * kMargin, std::string(width + 2 * kMargin, '0'));
  for (std::size_t i = 0; i < width * width; ++i) {
    if ((code->data[i] & 1U) != 0) rows[kMargin + i / width][kMargin + i % width] = '1';
  }
  return rows;
}

std::string for_terminal(const std::vector<std::string>& code) {
  constexpr std::array kBlocks{" ", "▀", "▄", "█"};
  std::string text;
  for (std::size_t y = 0; y + 1 < code.size(); y += 2) {
    text += "\n\033[30;107m";
    for (std::size_t x = 0; x < code[y].size(); ++x)
      text += kBlocks.at((code[y][x] == '1' ? 1 : 0) + (code[y + 1][x] == '1' ? 2 : 0));
    text += "\033[0m";
  }
  return text;
}

}  // namespace beckon::sensor
