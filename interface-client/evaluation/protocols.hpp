// Runs every measurement that a set's files allow, through ordinary profiles.
#pragma once

#include "interface-client/evaluation/data_sets.hpp"
#include "interface-client/evaluation/scoring.hpp"
#include "interface-client/profile/profile.hpp"

namespace beckon::evaluation {

// A measurement that does not apply has a total of zero.
struct PersonResult {
  std::string name;
  Share accuracy;
  Share from_one_example;
  Share left_out;  // taught from everybody else
  Confusion confusion;
  Share frames, frames_left_out;
  std::map<std::string, Share> frames_by_stage;
  StreamScore stream;
  StreamScore recalibrated;
  Share untaught_rejected;
  Share task;
  std::map<std::string, std::size_t> false_events;  // by everyday recording
};

struct SetResult {
  std::string name;
  std::string engine;
  std::string everyday_name;
  double everyday_hours = 0;
  std::vector<PersonResult> people;
};

// `blank` gives the engine and the settings. `starting` is told each person's name.
SetResult evaluate(const DataSet& set, const profile::Profile& blank,
                   const std::function<void(const std::string&)>& starting);

}  // namespace beckon::evaluation
