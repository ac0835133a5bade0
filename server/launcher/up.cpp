#include "server/launcher/up.hpp"

#include <algorithm>
#include <array>

#include "common/command_line.hpp"
#include "common/error.hpp"
#include "common/hub_client.hpp"
#include "common/platform/files.hpp"
#include "common/platform/signals.hpp"
#include "common/text.hpp"
#include "server/launcher/supervisor.hpp"

namespace beckon::launcher {
namespace {

namespace fs = std::filesystem;

constexpr Millis kCheckPeriod{20};
constexpr Millis kStartPatience{5000};

void run_to_end(const std::string& program, const Arguments& arguments) {
  if (platform::Child(platform::sibling_program(program), arguments).wait().status != 0) {
    throw Error("`{} {}` failed; its message is above", program, join(arguments, " "));
  }
}

// A profile taught from the simulated wearer with the ordinary commands, and removed afterwards.
class DemoProfile {
 public:
  DemoProfile() { platform::create_private_folder(folder_); }
  ~DemoProfile() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
  }

  std::string teach(const std::string& device) const {
    // The paper's mouse task, which the simulated wearer performs by default.
    constexpr std::array<std::array<const char*, 2>, 5> kMappings{{{"tap", "click"},
                                                                   {"tap,swipe", "up"},
                                                                   {"shake", "down"},
                                                                   {"shake,swipe", "left"},
                                                                   {"swipe", "right"}}};
    const std::string examples = folder_ / "simulated.csv";
    std::string profile = folder_ / "profile";
    log::info("no --profile given: teaching tap, swipe and shake from a simulated wearer");
    run_to_end("beckon-sensor", {"examples", "--output", examples});
    run_to_end("beckon-interface", {"teach", "--profile", profile, examples});
    for (const auto& [sequence, mode] : kMappings) {
      run_to_end("beckon-interface", {"map", "--profile", profile, sequence, device + "." + mode});
    }
    return profile;
  }

 private:
  fs::path folder_ = fs::temp_directory_path() / ("beckon-demo-" + random_hex(12));
};

Arguments with_hub(const std::string& hub, const Arguments& rest) {
  Arguments arguments{"--hub", hub};
  arguments.insert(arguments.end(), rest.begin(), rest.end());
  return arguments;
}

std::optional<std::size_t> count_clients(const Address& hub) {
  try {
    return proto::array_field(query_status(hub), "clients").size();
  } catch (const Error&) {
    return std::nullopt;
  }
}

void wait_for_clients(Supervisor& supervisor, const Address& hub, std::size_t wanted) {
  const Instant deadline = Clock::now() + kStartPatience;
  while (platform::sleep_until(Clock::now() + kCheckPeriod) && Clock::now() < deadline) {
    supervisor.check();
    if (const auto count = count_clients(hub); count && *count >= wanted) return;
  }
}

std::string driver_of(const std::string& option) {
  const Arguments words = split_words(option);
  if (words.empty()) throw Misuse("--sensor and --device need a driver's name");
  return words.front();
}

}  // namespace

void up(const Arguments& arguments) {
  std::string profile;
  std::string hub = kDefaultHub;
  std::string page;
  Arguments sensors;
  Arguments devices;
  CommandLine line("beckon up",
                   "Start the hub, the interface, a sensor and a device, and restart any that dies.");
  line.option("--profile", profile, "DIR", "The profile; without one, a simulated wearer's");
  line.option("--sensor", sensors, "DRIVER",
              "A driver and its options, as in \"replay FILE\"; may be repeated");
  line.option("--device", devices, "DRIVER", "Likewise; the default, practice, moves nothing real");
  line.option("--hub,--listen", hub, "HOST:PORT", "The hub's address");
  line.option("--http", page, "HOST:PORT", fmt::format("The page's address; by default {}", kDefaultPage));
  line.parse(arguments);

  const Address address = Address::parse(hub);
  if (devices.empty()) devices = {"practice"};
  const bool practice_only =
      std::ranges::all_of(devices, [](const std::string& device) { return driver_of(device) == "practice"; });
  if (sensors.empty() && practice_only) sensors = {"simulate"};
  if (sensors.empty()) {
    log::warning("no sensor started: the simulated wearer drives a real device only with --sensor simulate");
  }
  // Its clients would otherwise join the running hub and take the place of that hub's own.
  if (count_clients(address)) {
    throw Error("{} is already in use by a running Beckon; stop it, or choose another port with --hub", hub);
  }

  become_service();
  std::optional<DemoProfile> demo;
  if (profile.empty()) profile = demo.emplace().teach(driver_of(devices.front()));

  Supervisor supervisor;
  supervisor.start({"beckon-server", {"--listen", hub}});
  wait_for_clients(supervisor, address, 0);
  Arguments interface { "--profile", profile, "--text" };
  if (!page.empty()) interface.insert(interface.end(), {"--http", page});
  supervisor.start({"beckon-interface", with_hub(hub, interface)});
  for (const auto& device : devices) supervisor.start({"beckon-device", with_hub(hub, split_words(device))});
  // Sensors go last, so that the start of a replay is not lost.
  wait_for_clients(supervisor, address, 1 + devices.size());
  for (const auto& sensor : sensors) {
    supervisor.start({"beckon-sensor", with_hub(hub, split_words(sensor)), driver_of(sensor) == "replay"});
  }
  log::info("running; Ctrl+C stops everything");
  while (platform::sleep_until(Clock::now() + kCheckPeriod)) supervisor.check();
}

}  // namespace beckon::launcher
