#include "interface-client/evaluation/data_sets.hpp"

#include <algorithm>
#include <map>

#include "common/error.hpp"
#include "common/recording/reader.hpp"
#include "interface-client/engines/registry.hpp"

namespace beckon::evaluation {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> entries_of(const fs::path& folder) {
  std::error_code missing;
  std::vector<fs::path> entries(fs::directory_iterator(folder, missing), fs::directory_iterator());
  std::ranges::sort(entries);
  return entries;
}

std::vector<fs::path> files_in(const fs::path& folder) {
  std::vector<fs::path> files = entries_of(folder);
  std::erase_if(files, [](const fs::path& file) { return file.extension() != ".csv"; });
  return files;
}

bool is_split(const fs::path& person) {
  return !files_in(person / "teach").empty() && !files_in(person / "test").empty();
}

// Where each recording is named for its label, and one of them is rest.
bool is_whole(const fs::path& person) {
  return std::ranges::any_of(
             files_in(person),
             [](const fs::path& file) { return engines::is_rest_name(file.stem().string()); }) &&
         !fs::exists(person.parent_path() / "teach");
}

// Of movements that are kept up, where stillness is one of the things to be named.
bool is_sustained(const DataSet& set) {
  return std::ranges::any_of(set.people.front().test, [](const NamedRecording& one) {
    return std::ranges::any_of(one.recording->rows, engines::is_rest_name, &Row::label);
  });
}

std::vector<fs::path> people_in(const fs::path& set) {
  std::vector<fs::path> people = entries_of(set);
  std::erase_if(people, [](const fs::path& person) { return !is_split(person) && !is_whole(person); });
  return people;
}

Recordings load(const std::vector<fs::path>& files) {
  Recordings recordings;
  for (const fs::path& file : files) {
    recordings.push_back(
        {file.stem().string(), std::make_shared<const Recording>(read_recording({file.string()}))});
  }
  return recordings;
}

}  // namespace

std::vector<fs::path> find_sets(const fs::path& folder) {
  const fs::path root = fs::weakly_canonical(folder);
  std::vector<fs::path> sets = people_in(root).empty() ? entries_of(root) : std::vector{root};
  std::erase_if(sets, [](const fs::path& set) { return people_in(set).empty(); });
  if (sets.empty()) {
    throw Error(
        "{} holds no set of recordings; lay them out as SET/PERSON/teach/*.csv and SET/PERSON/test/*.csv",
        folder.string());
  }
  return sets;
}

std::string usual_engine(const DataSet& set) {
  const engines::Engine* usual = engines::default_engine(set.people.front().test.front().recording->layout);
  if (usual == nullptr) return "";
  return usual->signals == engines::Signals::motion && is_sustained(set) ? "head" : usual->name;
}

bool suits(const DataSet& set, const engines::Engine& engine) {
  return engines::provides(set.people.front().test.front().recording->layout, engine.signals) &&
         (engine.holds_poses || !is_sustained(set));
}

DataSet load_set(const fs::path& folder) {
  DataSet set{folder.filename().string()};
  for (const fs::path& person : people_in(folder)) {
    const fs::path task = person / "task.csv";
    set.people.push_back({person.filename().string(), load(files_in(person / "teach")),
                          load(files_in(is_split(person) ? person / "test" : person)),
                          load(files_in(person / "untaught")),
                          fs::exists(task) ? load({task}) : Recordings{}});
  }
  // The public pairs agree on whether acceleration includes gravity. Any other set brings its own.
  const std::map<std::string, std::string> pairs{{"hand-streams", "daily-life"}, {"wrist-taps", "walking"}};
  const auto pair = pairs.find(set.name);
  const fs::path everyday = pair != pairs.end() ? folder.parent_path() / pair->second : folder / "everyday";
  set.everyday_name = everyday.filename().string();
  set.everyday = load(files_in(everyday));
  return set;
}

}  // namespace beckon::evaluation
