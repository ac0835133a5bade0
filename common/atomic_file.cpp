#include "common/atomic_file.hpp"

#include <cerrno>
#include <cstring>
#include <fstream>
#include <sstream>

#include "common/error.hpp"
#include "common/platform/files.hpp"
#include "common/text.hpp"

namespace beckon {

std::optional<std::string> read_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::status(path, ignored).type() == std::filesystem::file_type::not_found) return {};
  std::ifstream file(path, std::ios::binary);
  if (!file) throw Error("cannot read {}: {}; check its permissions", path.string(), std::strerror(errno));
  std::ostringstream content;
  content << file.rdbuf();
  return std::move(content).str();
}

void write_atomically(const std::filesystem::path& path, std::string_view content) {
  const std::filesystem::path draft = path.string() + "." + random_hex(8) + ".tmp";
  try {
    platform::write_new_private_file(draft, content);
    std::filesystem::rename(draft, path);
    platform::flush_folder(path.parent_path());
  } catch (const std::system_error& failure) {
    std::error_code ignored;
    std::filesystem::remove(draft, ignored);
    throw Error("cannot save {}: {}; check the folder's permissions and free space. The old content is kept",
                path.string(), failure.code().message());
  }
}

}  // namespace beckon
