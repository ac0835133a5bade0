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

struct StreamFigures {
  Figure caught, extras, delay, onset;
};

StreamFigures stream_figures(People people, StreamScore PersonResult::*which) {
  const Figure caught =
      mean_percent(people, [which](const PersonResult& p) -> const Share& { return (p.*which).caught; });
  StreamScore all;
  for (const PersonResult& person : people) {
    std::ranges::copy((person.*which).delays, std::back_inserter(all.delays));
    std::ranges::copy((person.*which).onset_delays, std::back_inserter(all.onset_delays));
    all.extras += (person.*which).extras;
  }
  const auto median_ms = [](const std::vector<double>& delays) {
    return delays.empty() ? Figure() : 1000 * signal::median(delays);
  };
  return {caught, caught ? static_cast<double>(all.extras) / static_cast<double>(people.size()) : Figure(),
          median_ms(all.delays), median_ms(all.onset_delays)};
}

std::vector<Column> figures_of(const SetResult& set, People people) {
  double false_events = 0;
  for (const PersonResult& person : people) {
    for (const auto& [name, events] : person.false_events) false_events += static_cast<double>(events);
  }
  const StreamFigures stream = stream_figures(people, &PersonResult::stream);
  const StreamFigures again = stream_figures(people, &PersonResult::recalibrated);
  const Figure frames = mean_percent(people, &PersonResult::frames);
  const auto stage = [people](const std::string& name) {
    return mean_percent(people, [&name](const PersonResult& p) {
      return p.frames_by_stage.contains(name) ? p.frames_by_stage.at(name) : Share{};
    });
  };
  return {{"accuracy", "accuracy", 1, mean_percent(people, &PersonResult::accuracy)},
          {"accuracy_one_example", "from one", 1, mean_percent(people, &PersonResult::from_one_example)},
          {"accuracy_left_out", "left out", 1, mean_percent(people, &PersonResult::left_out)},
          {"frame_accuracy", "frames", 1, frames},
          {"frame_accuracy_left_out", "fr. out", 1, mean_percent(people, &PersonResult::frames_left_out)},
          {"frame_accuracy_network", "network", 1, stage("network")},
          {"frame_accuracy_bayes", "bayes", 1, stage("bayes")},
          {"frame_accuracy_recurrent", "recurr.", 1, stage("recurrent")},
          {"caught", "caught", 1, stream.caught},
          {"extras_a_person", "extras", 1, stream.extras},
          {"delay_ms", "delay ms", 0, stream.delay},
          {"onset_ms", "onset ms", 0, frames ? stream.onset : Figure()},
          {"recalibrated_caught", "r.caught", 1, again.caught},
          {"recalibrated_extras_a_person", "r.extras", 1, again.extras},
          {"recalibrated_onset_ms", "r.onset", 0, again.onset},
          {"untaught_rejected", "untaught", 1, mean_percent(people, &PersonResult::untaught_rejected)},
          {"false_per_hour", "false/h", 1,
           set.everyday_hours > 0 ? false_events / static_cast<double>(people.size()) / set.everyday_hours
                                  : Figure()},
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

std::string table_row(const std::string& name, const std::vector<Column>& columns,
                      const std::set<std::string>& shown) {
  std::string line = fmt::format("{:<28}", name);
  for (const Column& column : columns) {
    if (!shown.contains(column.key)) continue;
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
  std::set<std::string> shown;
  for (const SetResult& set : results) {
    for (const Column& column : figures_of(set, set.people)) {
      if (column.value) shown.insert(column.key);
    }
  }
  std::string text = fmt::format("{:28}", "");
  for (const Column& column : figures_of({}, {})) {
    if (shown.contains(column.key)) text += fmt::format("{:>9}", column.heading);
  }
  text += '\n';
  for (const SetResult& set : results) {
    text += table_row(fmt::format("{} ({})", set.name, set.engine), figures_of(set, set.people), shown);
    for (const PersonResult& person : set.people) {
      if (set.people.size() > 1) text += table_row("  " + person.name, figures_of(set, {&person, 1}), shown);
    }
  }
  text += "Percentages, but for extras a person, the median delay, and false events an hour.\n";
  if (shown.contains("frame_accuracy_left_out")) text += "fr. out: frames, with the person left out.\n";
  if (shown.contains("recalibrated_caught"))
    text += "onset: the delay from a run's start. r.: after recalibration.\n";
  for (const SetResult& set : results) {
    text += matrix_text(set.name + ", cut runs", pooled(set.people, &PersonResult::confusion));
    text += matrix_text(set.name + ", streamed", pooled(set.people, stream_confusion));
  }
  return text;
}

}  // namespace beckon::evaluation
