#include <map>

#include "interface-client/commands/commands.hpp"
#include "interface-client/live/service.hpp"

namespace beckon {
namespace {

void serve(const Arguments& arguments) {
  std::string hub = kDefaultHub;
  std::string page = kDefaultPage;
  std::string folder;
  live::ServiceOptions options;
  CommandLine line("beckon-interface", "Turns samples into gestures, and sequences of them into commands.");
  line.option("--hub", hub, "HOST:PORT", "The hub's address");
  commands::declare_profile(line, folder);
  line.option("--http", page, "HOST:PORT", "The page's address");
  line.flag("--text", options.text, "Print what happens in words, not as JSON lines");
  line.parse(arguments);
  options.hub = Address::parse(hub);
  become_service();
  live::run_service(profile::Store(folder), options);
}

}  // namespace
}  // namespace beckon

int main(int argc, char** argv) {
  using namespace beckon;
  using namespace beckon::commands;
  const std::map<std::string, void (*)(const Arguments&)> subcommands{
      {"teach", teach}, {"forget", forget},     {"map", map},
      {"unmap", unmap}, {"set", set},           {"restore", restore},
      {"show", show},   {"classify", classify}, {"recognize", recognize},
      {"wrong", wrong}, {"eval", eval}};
  const auto subcommand = argc > 1 ? subcommands.find(argv[1]) : subcommands.end();
  return subcommand == subcommands.end() ? run_program("beckon-interface", argc, argv, serve)
                                         : run_program("beckon", argc - 1, argv + 1, subcommand->second);
}
