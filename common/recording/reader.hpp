// The one reader of recordings: Beckon's own and other programs' exports. It streams, in constant memory.
#pragma once

#include <filesystem>
#include <memory>

#include "common/recording/read_options.hpp"
#include "common/recording/recording.hpp"

namespace beckon {

class RecordingReader {
 public:
  // Several files, or a folder of them, hold one sensor each and are merged by time.
  explicit RecordingReader(const std::vector<std::string>& paths, const ReadOptions& options = {});
  ~RecordingReader();

  const Layout& layout() const { return layout_; }
  // Rows a second at the start of the recording.
  double rate() const { return rate_; }
  // Throws Error, naming the file and line of a bad row.
  bool next(Row& row);

 private:
  struct Part;

  void open(const std::filesystem::path& path, const ReadOptions& options, bool from_folder);
  bool merge_next(Row& row);

  std::vector<std::unique_ptr<Part>> parts_;
  Layout layout_;
  std::optional<double> origin_;
  std::vector<Row> ahead_;
  std::size_t next_ahead_ = 0;
  double rate_ = 0;
};

Recording read_recording(const std::vector<std::string>& paths, const ReadOptions& options = {});

}  // namespace beckon
