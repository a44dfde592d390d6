#include "arguments.hpp"

#include <getopt.h>

#include <algorithm>

#include "help.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/version.hpp"
#include "mulfold/io/output.hpp"
#include "reference.hpp"

namespace mulfold::cli {
namespace {

// Finds the values of each of a verb's options, without setting any.
class ArgumentScanner {
 public:
  explicit ArgumentScanner(const Command& command)
      : command_(command), values_(command.options.size()) {
    for (const Option& option : command.options) {
      const bool takes_value = !option.value_name.empty();
      if (is_positional(option)) continue;
      if (option.names[1] != '-')
        letters_.append(1, option.names[1]).append(takes_value ? ":" : "");
      const char* name = option.names.c_str() + option.names.find("--") + 2;
      long_options_.push_back(
          {name, takes_value ? required_argument : no_argument, nullptr, long_option_code});
    }
    long_options_.push_back({"help", no_argument, nullptr, 'h'});
    long_options_.push_back({});
  }

  /// Returns false if help is asked for.
  bool scan(int argc, char** argv) {
    for (int at = optind = 1, code = 0;
         (code = getopt_long(argc, argv, letters_.c_str(), long_options_.data(), nullptr)) != -1;
         at = optind) {
      if (code == 'h') return false;
      take(code, argv[at]);
    }
    for (int at = optind; at < argc; ++at) take_positional(argv[at]);
    return true;
  }

  /// In the order of the verb's options, whatever the order of the arguments.
  void set_options() const {
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const Option& option = command_.options[i];
      if (option.is_required && values_[i].empty()) refuse(long_name(option) + " is required");
      try {
        for (const std::string& value : values_[i]) option.set(value);
      } catch (const InputError&) {
        throw;
      } catch (const Error& error) {
        throw Error(long_name(option) + ": " + error.what());
      }
    }
  }

 private:
  // `take` finds an option by what was typed, so all long ones share a code.
  static constexpr int positional_code = 1, long_option_code = 256;

  [[noreturn]] void refuse(const std::string& cause) const {
    throw Error(cause + "; see 'mulfold " + command_.name + " --help'");
  }

  void take(int code, std::string_view argument) {
    if (code == positional_code) return take_positional(optarg);
    const std::string_view typed =
        argument.substr(0, argument.starts_with("--") ? argument.find('=') : 2);
    // getopt takes abbreviations, which a new option could make ambiguous.
    const auto found = std::ranges::find_if(command_.options, [&](const Option& option) {
      return typed == long_name(option) || typed == option.names.substr(0, option.names.find(','));
    });
    if (found == command_.options.end())
      refuse(cite(typed) + " is not an option of " + command_.name);
    if (code == ':') refuse(long_name(*found) + " needs a value");
    if (code == '?') refuse(long_name(*found) + " takes no value");
    std::vector<std::string>& values = values_[found - command_.options.begin()];
    if (!values.empty() && !found->is_repeatable && !found->value_name.empty())
      refuse(long_name(*found) + " is given twice");
    values.emplace_back(found->value_name.empty() ? "" : optarg);
  }

  void take_positional(const char* value) {
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const Option& option = command_.options[i];
      if (is_positional(option) && (option.is_repeatable || values_[i].empty()))
        return values_[i].push_back(value);
    }
    refuse(cite(value) + " is not expected");
  }

  const Command& command_;
  std::vector<std::vector<std::string>> values_;
  // Keep the order of the arguments, print nothing, and know `-h`.
  std::string letters_ = "-:h";
  std::vector<::option> long_options_;
};

const Command& find_command(const std::vector<Command>& commands, const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  throw Error(cite(name) + " is not a verb; the verbs are " + listed(names));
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
  ArgumentScanner scanner(command);
  if (!scanner.scan(argc - 1, argv + 1)) return print(help(command) + '\n');
  scanner.set_options();
  return &command;
}

}  // namespace mulfold::cli
