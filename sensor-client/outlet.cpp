#include "sensor-client/outlet.hpp"

#include <algorithm>

#include "common/platform/signals.hpp"

namespace beckon::sensor {
namespace {

constexpr std::size_t kBatchCells = 4096;
constexpr std::size_t kMostMessages = 16;
constexpr std::size_t kSwitchCost = 16;
// A little under the protocol's period, since a driver's calls do not fall exactly on it.
constexpr Millis kRepeatAfter = proto::kSwitchRepeat - Millis(10);

std::size_t cost_of(const Outlet::Item& item) {
  if (const auto* samples = std::get_if<proto::Samples>(&item)) return samples->rows.cells.size();
  return std::holds_alternative<proto::Switch>(item) ? kSwitchCost : 0;
}

}  // namespace

void Outlet::open(std::optional<proto::Stream> stream) {
  const std::lock_guard lock(mutex_);
  has_stream_ = stream.has_value();
  width_ = 1 + (stream ? stream->channels.size() : 0);
  items_.emplace_back(Opened{std::move(stream)});
  changed_.notify_all();
}

proto::Samples& Outlet::open_batch() {
  auto* batch = items_.empty() ? nullptr : std::get_if<proto::Samples>(&items_.back());
  if (batch != nullptr && !batch->end && batch->rows.cells.size() < kBatchCells) return *batch;
  return std::get<proto::Samples>(items_.emplace_back(proto::Samples{{width_, {}}}));
}

void Outlet::sample(double t, std::span<const double> values) {
  const std::lock_guard lock(mutex_);
  if (values.size() + 1 != width_) throw std::logic_error("a sample does not fit the declared stream");
  auto& cells = open_batch().rows.cells;
  cells.push_back(t);
  cells.insert(cells.end(), values.begin(), values.end());
  queued_ += width_;
  while (queued_ > kCapacity) drop_oldest_data();
  if (!gathering_ || is_pressing()) changed_.notify_all();
}

void Outlet::set_switch(int index, bool pressed) {
  const std::lock_guard lock(mutex_);
  SwitchMemory& memory = switches_.at(static_cast<std::size_t>(index - 1));
  const Instant now = Clock::now();
  memory.needs_release = pressed && (memory.needs_release || !linked_);
  // A stream's samples are sign enough of life, so only a lone switch repeats "released".
  const bool repeat = (pressed || !has_stream_) && now - memory.sent >= kRepeatAfter;
  if (!linked_ || memory.needs_release || (memory.pressed == pressed && !repeat)) return;
  memory.pressed = pressed;
  memory.sent = now;
  items_.emplace_back(proto::Switch{pressed, index});
  queued_ += kSwitchCost;
  while (queued_ > kCapacity) drop_oldest_data();
  changed_.notify_all();
}

void Outlet::count_lost(std::uint64_t rows) {
  const std::lock_guard lock(mutex_);
  if (rows == 0 || !has_stream_) return;
  // A batch's count is of the rows lost before it, so one that has rows already cannot take it.
  auto* last = items_.empty() ? nullptr : std::get_if<proto::Samples>(&items_.back());
  if (last != nullptr && last->rows.cells.empty()) {
    last->lost += rows;
  } else {
    items_.emplace_back(proto::Samples{{width_, {}}, rows});
  }
}

void Outlet::end_take() {
  const std::lock_guard lock(mutex_);
  if (has_stream_) open_batch().end = true;
  changed_.notify_all();
}

void Outlet::drop_oldest_data() {
  // Samples go first. A full queue of switch changes alone takes minutes, and the link is dropped long
  // before.
  auto oldest =
      std::ranges::find_if(items_, [](const Item& i) { return std::holds_alternative<proto::Samples>(i); });
  if (oldest == items_.end())
    oldest = std::ranges::find_if(items_, [](const Item& i) { return cost_of(i) > 0; });
  if (const auto* samples = std::get_if<proto::Samples>(&*oldest))
    lost_ += samples->lost + samples->rows.size();
  queued_ -= cost_of(*oldest);
  items_.erase(oldest);
}

template <typename Condition>
bool Outlet::wait_until(Condition condition) {
  std::unique_lock lock(mutex_);
  while (!platform::stop_requested() && !condition()) changed_.wait_for(lock, Millis(50));
  return !platform::stop_requested();
}

bool Outlet::wait_for_hub() {
  return wait_until([this] { return linked_; });
}

bool Outlet::wait_for_room() {
  return wait_until([this] { return !linked_ || queued_ < 4 * kBatchCells; });
}

bool Outlet::is_pressing() const {
  const auto* batch = items_.size() == 1 ? std::get_if<proto::Samples>(&items_.front()) : nullptr;
  return closed_ || (!items_.empty() && (batch == nullptr || batch->end));
}

std::optional<Outlet::Item> Outlet::take(Millis wait, Instant gather_until) {
  std::unique_lock lock(mutex_);
  gathering_ = true;
  if (Clock::now() < gather_until) changed_.wait_until(lock, gather_until, [this] { return is_pressing(); });
  gathering_ = false;
  changed_.wait_for(lock, wait, [this] { return !items_.empty() || closed_; });
  if (items_.empty()) return std::nullopt;
  Item item = std::move(items_.front());
  items_.pop_front();
  queued_ -= cost_of(item);
  if (auto* samples = std::get_if<proto::Samples>(&item)) samples->lost += std::exchange(lost_, 0);
  changed_.notify_all();
  return item;
}

void Outlet::set_linked(bool linked) {
  const std::lock_guard lock(mutex_);
  while (queued_ > 0) drop_oldest_data();
  for (SwitchMemory& memory : switches_) {
    memory.needs_release = memory.needs_release || memory.pressed == true;
    memory.pressed.reset();
  }
  linked_ = linked;
  changed_.notify_all();
}

void Outlet::report(std::string state) {
  const std::lock_guard lock(mutex_);
  state_ = std::move(state);
}

void Outlet::set_problem(const std::string& problem) {
  const std::lock_guard lock(mutex_);
  problem_ = problem;
}

std::pair<std::string, std::string> Outlet::state() const {
  const std::lock_guard lock(mutex_);
  return {state_, problem_};
}

void Outlet::deliver(std::string message) {
  const std::lock_guard lock(mutex_);
  if (messages_.size() < kMostMessages) messages_.push_back(std::move(message));
}

std::vector<std::string> Outlet::take_messages() {
  const std::lock_guard lock(mutex_);
  return std::exchange(messages_, {});
}

void Outlet::close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

bool Outlet::finished() const {
  const std::lock_guard lock(mutex_);
  return closed_ && (items_.empty() || !linked_);
}

}  // namespace beckon::sensor
