#include "server/news_queue.hpp"

#include <algorithm>
#include <utility>

namespace beckon::hub {
namespace {

constexpr std::size_t kEntryCost = 16;
// Keeps one reply from holding up everybody else's.
constexpr std::size_t kReplyCost = 8192;

const proto::SamplesArrived* samples_in(const proto::News& news) {
  return std::get_if<proto::SamplesArrived>(&news.what);
}

std::size_t cost_of(const proto::News& news) {
  if (const auto* samples = samples_in(news)) return kEntryCost + samples->rows.cells.size();
  const auto* device = std::get_if<proto::DeviceJoined>(&news.what);
  return kEntryCost * (4 + (device != nullptr ? device->modes.size() : 0));
}

}  // namespace

bool NewsQueue::push(proto::News news, Instant now) {
  const std::size_t cost = cost_of(news);
  entries_.push_back({std::move(news), now, cost});
  cost_ += cost;
  while (cost_ > kCapacity) {
    const auto oldest =
        std::ranges::find_if(entries_, [](const Entry& e) { return samples_in(e.news) != nullptr; });
    if (oldest == entries_.end()) return false;
    losses_[samples_in(oldest->news)->sensor] += samples_in(oldest->news)->rows.size();
    cost_ -= oldest->cost;
    entries_.erase(oldest);
  }
  return true;
}

std::vector<proto::News> NewsQueue::take(Instant now) {
  std::vector<proto::News> taken;
  for (std::size_t cost = 0; !entries_.empty() && cost < kReplyCost; entries_.pop_front()) {
    Entry& entry = entries_.front();
    entry.news.age = std::chrono::duration_cast<Millis>(now - entry.arrived);
    taken.push_back(std::move(entry.news));
    cost += entry.cost;
    cost_ -= entry.cost;
  }
  return taken;
}

void NewsQueue::clear() {
  for (const Entry& entry : entries_) {
    if (const auto* samples = samples_in(entry.news)) losses_[samples->sensor] += samples->rows.size();
  }
  entries_.clear();
  cost_ = 0;
}

std::map<std::string, std::uint64_t> NewsQueue::take_losses() {
  return std::exchange(losses_, {});
}

}  // namespace beckon::hub
