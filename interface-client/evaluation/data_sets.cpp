#include "interface-client/evaluation/data_sets.hpp"

#include <algorithm>
#include <map>

#include "common/error.hpp"
#include "common/recording/reader.hpp"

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

std::vector<fs::path> people_in(const fs::path& set) {
  std::vector<fs::path> people = entries_of(set);
  std::erase_if(people, [](const fs::path& person) {
    return files_in(person / "teach").empty() || files_in(person / "test").empty();
  });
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

Layout layout_of_set(const fs::path& folder) {
  return RecordingReader({files_in(people_in(folder).front() / "teach").front().string()}).layout();
}

DataSet load_set(const fs::path& folder) {
  DataSet set{folder.filename().string()};
  for (const fs::path& person : people_in(folder)) {
    const fs::path task = person / "task.csv";
    set.people.push_back({person.filename().string(), load(files_in(person / "teach")),
                          load(files_in(person / "test")), load(files_in(person / "untaught")),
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
