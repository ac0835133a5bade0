#include "interface-client/evaluation/report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "interface-client/signal/statistics.hpp"

namespace beckon::evaluation {
namespace {

using People = std::span<const PersonResult>;
using Figure = std::optional<double>;

template <typename Pick>
Figure mean_percent(People people, Pick pick) {
  std::vector<double> shares;
  for (const PersonResult& person : people) {
    const Share& share = std::invoke(pick, person);
    if (share.total > 0)
      shares.push_back(100.0 * static_cast<double>(share.good) / static_cast<double>(share.total));
  }
  return shares.empty() ? Figure() : signal::mean(shares);
}

struct Column {
  const char* key;
  const char* heading;
  int decimals;
  Figure value;
};

std::vector<Column> figures_of(const SetResult& set, People people) {
  const auto count = static_cast<double>(people.size());
  const Figure caught =
      mean_percent(people, [](const PersonResult& p) -> const Share& { return p.stream.caught; });
  std::vector<double> delays;
  double extras = 0;
  double false_events = 0;
  for (const PersonResult& person : people) {
    delays.insert(delays.end(), person.stream.delays.begin(), person.stream.delays.end());
    extras += static_cast<double>(person.stream.extras);
    for (const auto& [name, events] : person.false_events) false_events += static_cast<double>(events);
  }
  return {{"accuracy", "accuracy", 1, mean_percent(people, &PersonResult::accuracy)},
          {"accuracy_one_example", "from one", 1, mean_percent(people, &PersonResult::from_one_example)},
          {"accuracy_left_out", "left out", 1, mean_percent(people, &PersonResult::left_out)},
          {"caught", "caught", 1, caught},
          {"extras_a_person", "extras", 1, caught ? extras / count : Figure()},
          {"delay_ms", "delay ms", 0, delays.empty() ? Figure() : 1000 * signal::median(delays)},
          {"untaught_rejected", "untaught", 1, mean_percent(people, &PersonResult::untaught_rejected)},
          {"false_per_hour", "false/h", 1,
           set.everyday_hours > 0 ? false_events / count / set.everyday_hours : Figure()},
          {"tasks_passed", "tasks", 0, mean_percent(people, &PersonResult::task)}};
}

template <typename Pick>
Confusion pooled(People people, Pick pick) {
  Confusion total;
  for (const PersonResult& person : people) {
    for (const auto& [truth, row] : std::invoke(pick, person)) {
      for (const auto& [named, count] : row) total[truth][named] += count;
    }
  }
  return total;
}

const Confusion& stream_confusion(const PersonResult& person) {
  return person.stream.confusion;
}

Json figures_json(const SetResult& set, People people) {
  Json out = Json::object();
  for (const Column& column : figures_of(set, people)) {
    if (column.value) out[column.key] = *column.value;
  }
  return out;
}

std::string table_row(const std::string& name, const std::vector<Column>& columns) {
  std::string line = fmt::format("{:<26}", name);
  for (const Column& column : columns) {
    line +=
        column.value ? fmt::format("{:>9.{}f}", *column.value, column.decimals) : fmt::format("{:>9}", "-");
  }
  return line + '\n';
}

std::string matrix_text(const std::string& title, const Confusion& confusion) {
  if (confusion.empty()) return "";
  std::set<std::string> names;
  for (const auto& [truth, row] : confusion) {
    names.insert(truth);
    for (const auto& [named, count] : row) names.insert(named);
  }
  const bool misses = names.erase("") > 0;
  std::vector<std::string> columns(names.begin(), names.end());
  std::string text = fmt::format("\n{} (a row for each true gesture)\n{:22}", title, "");
  for (std::size_t i = 1; i <= columns.size(); ++i) text += fmt::format("{:>5}", i);
  if (misses) {
    columns.emplace_back();
    text += " none";
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    text += fmt::format("\n{:>3} {:<18}", i + 1, columns[i]);
    const auto row = confusion.find(columns[i]);
    for (const std::string& named : columns) {
      const bool any = row != confusion.end() && row->second.contains(named);
      text += any ? fmt::format("{:>5}", row->second.at(named)) : "    .";
    }
  }
  return text + '\n';
}

}  // namespace

std::string as_json(const std::vector<SetResult>& results) {
  Json sets = Json::object();
  for (const SetResult& set : results) {
    Json& entry = sets[set.name] = figures_json(set, set.people);
    entry["engine"] = set.engine;
    entry["confusion"] = pooled(set.people, &PersonResult::confusion);
    entry["stream_confusion"] = pooled(set.people, stream_confusion);
    if (set.everyday_hours > 0)
      entry["everyday"] = {{"name", set.everyday_name}, {"hours", set.everyday_hours}};
    for (const PersonResult& person : set.people) {
      Json& own = entry["people"][person.name] = figures_json(set, {&person, 1});
      if (!person.false_events.empty()) own["false_events"] = person.false_events;
    }
  }
  return Json{{"sets", std::move(sets)}}.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string as_text(const std::vector<SetResult>& results) {
  std::string text = fmt::format("{:26}", "");
  for (const Column& column : figures_of({}, {})) text += fmt::format("{:>9}", column.heading);
  text += '\n';
  for (const SetResult& set : results) {
    text += table_row(fmt::format("{} ({})", set.name, set.engine), figures_of(set, set.people));
    for (const PersonResult& person : set.people) {
      if (set.people.size() > 1) text += table_row("  " + person.name, figures_of(set, {&person, 1}));
    }
  }
  text += "Percentages, but for extras a person, the median delay, and false events an hour.\n";
  for (const SetResult& set : results) {
    text += matrix_text(set.name + ", cut runs", pooled(set.people, &PersonResult::confusion));
    text += matrix_text(set.name + ", streamed", pooled(set.people, stream_confusion));
  }
  return text;
}

}  // namespace beckon::evaluation
