#include "sensor-client/awinda/monitor_decoder.hpp"

#include <algorithm>

#include "common/text.hpp"

namespace beckon::sensor {
namespace {

constexpr std::string_view kStart = "xsdata,";
constexpr std::size_t kLongestMessage = 1024;

}  // namespace

std::vector<std::array<double, 6>> MonitorDecoder::push(std::string_view bytes) {
  acknowledged_ = acknowledged_ && !(pending_.empty() && !bytes.empty());
  pending_ += bytes;
  std::vector<std::array<double, 6>> samples;
  for (auto next = pending_.find(kStart, 1); next != std::string::npos; next = pending_.find(kStart, 1)) {
    const auto fields = split(std::string_view(pending_).substr(0, next), ',');
    const bool from_start = pending_.starts_with(kStart);
    pending_.erase(0, next);
    acknowledged_ = false;
    std::array<double, 6> sample{};
    bool whole = from_start && fields.size() == sample.size() + 1;
    for (std::size_t i = 0; i < sample.size() && whole; ++i) {
      const auto value = parse_number(trim(fields[i + 1]));
      whole = value.has_value();
      sample.at(i) = value.value_or(0);
    }
    if (whole) samples.push_back(sample);
  }
  if (pending_.size() > kLongestMessage) pending_.erase(0, pending_.size() - kStart.size());
  return samples;
}

bool MonitorDecoder::take_acknowledgement(bool idle) {
  const bool looks_whole = std::ranges::count(pending_, ',') >= 6 && !pending_.ends_with(',');
  if (acknowledged_ || !(looks_whole || idle)) return false;
  return acknowledged_ = true;
}

}  // namespace beckon::sensor
