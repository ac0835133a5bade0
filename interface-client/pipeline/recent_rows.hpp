// Keeps the samples behind the last few gestures, for when the wearer says "that was wrong".
#pragma once

#include <deque>
#include <map>

#include "common/recording/recording.hpp"
#include "interface-client/sequence/event.hpp"

namespace beckon::pipeline {

class RecentRows {
 public:
  void add_sensor(const std::string& name, const std::vector<std::string>& channels);
  void remove_sensor(const std::string& name) { sensors_.erase(name); }
  void add_row(const std::string& sensor, double t, std::span<const double> values);
  void add_gesture(const sequence::Event& gesture);

  // The gesture before the last `skipped`, with some lead-in. All gestures so far are then forgotten.
  std::optional<Recording> take_gesture(std::size_t skipped);

 private:
  struct Sensor {
    std::vector<std::string> channels;
    std::deque<Row> rows;
    double last_gesture_end = std::numeric_limits<double>::lowest();
  };

  std::map<std::string, Sensor> sensors_;
  std::deque<Recording> gestures_;
};

}  // namespace beckon::pipeline
