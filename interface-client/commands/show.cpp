#include "interface-client/commands/commands.hpp"
#include "interface-client/profile/setup.hpp"
#include "interface-client/profile/store.hpp"

#include <fmt/core.h>

#include <array>

namespace beckon::commands {

void show(const Arguments& arguments) {
  std::string folder;
  CommandLine line("beckon show", "List a profile's gestures, mappings and settings.");
  declare_profile(line, folder);
  line.parse(arguments);

  const profile::Store store(folder);
  const profile::Profile profile = store.load();
  fmt::print("Engine: {}{}\n\nGestures\n", profile.engine, store.paused() ? " (paused)" : "");
  for (const auto& [name, count] : profile.gestures()) fmt::print("  {:<24} {} examples\n", name, count);
  if (const auto model = profile::set_up(profile).model) {
    for (const std::string& advice : model->advice()) fmt::print("  ! {}\n", advice);
  }

  if (profile.reach) fmt::print("\nReach: {}\n", pointing::describe(*profile.reach));

  constexpr std::array kTriggers{"", "  (no switch)", "  (until the next gesture)", "  (while held)"};
  fmt::print("\nMappings\n");
  for (const sequence::Mapping& mapping : profile.mappings) {
    fmt::print("  {:<24} {}{}{}\n", profile::sequence_text(mapping.sequence), mapping.mode,
               kTriggers.at(static_cast<std::size_t>(mapping.trigger)), mapping.enabled ? "" : "  (off)");
  }

  const Settings settings(profile.setting_specs(), profile.settings);
  fmt::print("\nSettings\n");
  for (const SettingSpec& spec : profile.setting_specs()) {
    fmt::print("  {:<24} {} [{}]\n", spec.key + "=" + settings.text(spec.key), spec.help,
               describe_range(spec));
  }
}

}  // namespace beckon::commands
