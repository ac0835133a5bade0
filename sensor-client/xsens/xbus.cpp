#include "sensor-client/xsens/xbus.hpp"

#include "common/link/bytes.hpp"

namespace beckon::sensor::xbus {
namespace {

constexpr std::string_view kPreamble = "\xfa\xff";
constexpr std::size_t kLongestFrame = 8192;

struct Extent {
  std::size_t header, data;
  std::size_t frame() const { return header + data + 1; }
};

// Nothing unless a whole frame with the right checksum starts here.
std::optional<Extent> frame_at(std::string_view bytes) {
  if (bytes.size() < 5) return std::nullopt;
  const bool extended = byte_at(bytes, 3) == 0xff;
  if (extended && bytes.size() < 7) return std::nullopt;
  const Extent extent = extended ? Extent{6, big_at<std::uint16_t>(bytes, 4)} : Extent{4, byte_at(bytes, 3)};
  const bool whole = extent.frame() <= std::min(bytes.size(), kLongestFrame);
  return whole && byte_sum(bytes.substr(1, extent.frame() - 1)) == 0 ? std::optional(extent) : std::nullopt;
}

// The low two bits of an item's id choose among four number formats.
std::optional<std::array<double, 3>> read_vector(unsigned format, std::string_view value) {
  constexpr std::array<std::size_t, 4> kSizes{4, 4, 6, 8};
  if (value.size() != 3 * kSizes.at(format)) return std::nullopt;
  std::array<double, 3> vector{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t at = axis * kSizes.at(format);
    if (format == 0) vector.at(axis) = big_at<float>(value, at);
    if (format == 1) vector.at(axis) = big_at<std::int32_t>(value, at) / 0x1p20;
    if (format == 2)
      vector.at(axis) = big_at<std::uint32_t>(value, at) / 0x1p32 + big_at<std::int16_t>(value, at + 4);
    if (format == 3) vector.at(axis) = big_at<double>(value, at);
  }
  return vector;
}

}  // namespace

std::string encode(const Message& message) {
  const std::string body = bytes_of({0xff, message.id, message.data.size()}) + message.data;
  return '\xfa' + body + bytes_of({0x100 - byte_sum(body)});
}

Message ask_for_outputs(int rate) {
  const auto hertz = static_cast<std::size_t>(rate);
  return {kSetOutputs, bytes_of({0x10, 0x20, 0xff, 0xff, 0x10, 0x60, 0xff, 0xff, 0x40, 0x20, hertz >> 8,
                                 hertz, 0x80, 0x20, hertz >> 8, hertz})};
}

// It looks past a frame that is not whole yet: noise can claim a length that would hold everything up for
// seconds.
std::vector<Message> Framer::push(std::string_view bytes) {
  pending_ += bytes;
  std::vector<Message> messages;
  std::size_t used = 0;
  for (auto at = pending_.find(kPreamble); at != std::string::npos;
       at = pending_.find(kPreamble, std::max(at + 1, used))) {
    const auto extent = frame_at(std::string_view(pending_).substr(at));
    if (!extent) continue;
    messages.push_back({byte_at(pending_, at + 2), pending_.substr(at + extent->header, extent->data)});
    used = at + extent->frame();
  }
  pending_.erase(0, std::max(used, pending_.size() - std::min(pending_.size(), kLongestFrame)));
  return messages;
}

Packet read_packet(std::string_view data) {
  Packet packet;
  while (data.size() >= 3 && data.size() >= 3 + byte_at(data, 2)) {
    const unsigned id = big_at<std::uint16_t>(data, 0);
    const std::string_view value = data.substr(3, byte_at(data, 2));
    data.remove_prefix(3 + value.size());
    const unsigned kind = id & 0xfff0;
    if (kind == 0x1020 && value.size() == 2) packet.counter = big_at<std::uint16_t>(value, 0);
    if (kind == 0x1060 && value.size() == 4) packet.ticks = big_at<std::uint32_t>(value, 0);
    if (kind == 0x4020) packet.acceleration = read_vector(id & 3, value);
    if (kind == 0x4030) packet.free_acceleration = read_vector(id & 3, value);
    if (kind == 0x8020) packet.rotation = read_vector(id & 3, value);
  }
  return packet;
}

}  // namespace beckon::sensor::xbus
