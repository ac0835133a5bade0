// Preloaded to make a save go wrong at its FAIL_AT'th step: by a kill, or with DISK_FULL by ENOSPC from then
// on.
#include <dlfcn.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>

namespace {

bool fails() {
  static const char* const at = std::getenv("FAIL_AT");
  static long steps = 0;
  if (at == nullptr || ++steps < std::strtol(at, nullptr, 10)) return false;
  if (std::getenv("DISK_FULL") == nullptr) raise(SIGKILL);
  errno = ENOSPC;
  return true;
}

template <typename Result, typename... Arguments>
Result real(const char* name, Arguments... arguments) {
  return reinterpret_cast<Result (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
}

}  // namespace

// In parts, so that a file can be left half written.
extern "C" ssize_t write(int file, const void* bytes, size_t size) {
  if (file <= STDERR_FILENO) return real<ssize_t>("write", file, bytes, size);
  return fails() ? -1 : real<ssize_t>("write", file, bytes, size > 1000 ? size * 3 / 4 : size);
}

extern "C" int fsync(int file) {
  return fails() ? -1 : real<int>("fsync", file);
}

extern "C" int rename(const char* from, const char* to) noexcept {
  return fails() ? -1 : real<int>("rename", from, to);
}
