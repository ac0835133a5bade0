#include "server/launcher/open.hpp"

#include "common/atomic_file.hpp"
#include "common/command_line.hpp"
#include "common/error.hpp"
#include "common/hub_client.hpp"
#include "common/page_link.hpp"
#include "common/platform/files.hpp"
#include "common/platform/process.hpp"
#include "server/launcher/up.hpp"

namespace beckon::launcher {
namespace {

constexpr const char* kLastProfile = "last-profile";

std::filesystem::path keep(const std::string& name, const std::string& content) {
  platform::create_private_folder(platform::state_folder());
  write_atomically(platform::state_folder() / name, content);
  return platform::state_folder() / name;
}

}  // namespace

// Through a private file, since other users can read a command line and the link holds the secret.
void open_page(const Address& page) {
  try {
    platform::open_on_desktop(keep(
        "open-page.html",
        fmt::format(R"(<!doctype html><meta http-equiv="refresh" content="0;url={}">)", page_link(page))));
  } catch (const std::exception& failure) {
    log::warning("could not open the page ({}); open the address above yourself", failure.what());
  }
}

std::string last_profile() {
  const std::string folder = read_file(platform::state_folder() / kLastProfile).value_or("");
  return folder.empty() ? (platform::data_folder() / "profiles" / "me").string() : folder;
}

void remember_profile(const std::string& folder) {
  try {
    const std::string whole = std::filesystem::absolute(folder);
    if (read_file(platform::state_folder() / kLastProfile) != whole) keep(kLastProfile, whole);
  } catch (const std::runtime_error& failure) {
    log::warning("{}", failure.what());
  }
}

void open(const Arguments& arguments) {
  std::string hub = default_hub();
  std::string page = kDefaultPage;
  CommandLine line("beckon open", "Show the set-up page, starting Beckon with its last profile if need be.");
  line.option("--hub", hub, "HOST:PORT", "The hub's address");
  line.option("--http", page, "HOST:PORT", "The page's address");
  line.parse(arguments);
  const Address page_address = Address::parse(page);
  if (!count_clients(Address::parse(hub))) return up({"--resume", "--hub", hub, "--http", page});
  log::info("the set-up page is at {}", page_link(page_address));
  open_page(page_address);
}

}  // namespace beckon::launcher
