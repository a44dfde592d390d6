// The only file that includes CLI11, which is slow to compile.
#include "arguments.hpp"

#include <CLI/CLI.hpp>

#include "help.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/version.hpp"
#include "output.hpp"
#include "reference.hpp"

namespace mulfold::cli {
namespace {

void add_option(CLI::App& app, const Option& option) {
  const auto set_all = [&option](const std::vector<std::string>& values) {
    try {
      for (const std::string& value : values) option.set(value);
    } catch (const InputError&) {
      throw;
    } catch (const Error& error) {
      throw Error(option.names.substr(option.names.find(',') + 1) + ": " + error.what());
    }
    return true;
  };
  if (option.value_name.empty()) {
    app.add_flag_callback(option.names, [&option] { option.set(""); })->disable_flag_override();
    return;
  }
  CLI::Option* added = app.add_option(option.names, set_all, "")->required(option.is_required);
  added->type_name(option.value_name);
  if (!option.is_repeatable) return;
  added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (!option.names.starts_with('-')) added->expected(0, -1)->allow_extra_args();
}

const Command& find_command(const std::vector<Command>& commands, const std::string& name) {
  std::string names;
  for (const Command& command : commands) {
    if (command.name == name) return command;
    names += (names.empty() ? "" : ", ") + command.name;
  }
  throw Error(cite(name) + " is not a verb; the verbs are " + names);
}

const Command* print(const std::string& text) {
  Output output("");
  output.write(text);
  output.commit();
  return nullptr;
}

}  // namespace

const Command* parse_arguments(const std::vector<Command>& commands, int argc, char** argv) {
  if (argc < 2) throw Error("a verb is needed\n\n" + overview(commands));
  const std::string verb = argv[1];
  if (verb == "--version") return print("mulfold " + std::string(version) + '\n');
  if (verb == "help" && argc > 2 && argv[2] == std::string("--as"))
    return print(reference(commands, argc > 3 ? argv[3] : ""));
  if (verb == "--help" || verb == "-h" || verb == "help") {
    return print((argc > 2 ? help(find_command(commands, argv[2])) : overview(commands)) + '\n');
  }
  const Command& command = find_command(commands, verb);
  CLI::App app;
  for (const Option& option : command.options) add_option(app, option);
  try {
    app.parse(argc - 1, argv + 1);
  } catch (const CLI::CallForHelp&) {
    return print(help(command) + '\n');
  } catch (const CLI::ParseError& error) {
    throw Error(printable(error.what()) + "; see 'mulfold " + verb + " --help'");
  }
  return &command;
}

}  // namespace mulfold::cli
