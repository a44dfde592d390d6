#include <algorithm>
#include <span>
#include <utility>

#include "help.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/core/version.hpp"
#include "mulfold/io/bytes/output.hpp"
#include "mulfold/system/command_line.hpp"
#include "mulfold/system/path.hpp"

namespace mulfold::cli {
namespace {

std::string suggestion(std::string_view typed, const std::vector<std::string>& words) {
  const std::string meant = spell::nearest(typed, words);
  return meant.empty() ? "" : " (did you mean " + meant + "?)";
}

// Neither an option nor a file, nor what looks like a mistyped file.
bool is_plain_word(const std::string& argument) {
  std::error_code unknown;
  return !argument.empty() && argument[0] != '-' &&
         argument.find_first_of("./\\") == std::string::npos &&
         !std::filesystem::exists(std::filesystem::symlink_status(os::to_path(argument), unknown));
}

// Finds the values of each of a verb's options, without setting any. Windows has no getopt; CLI11
// is not to be had in a source install by pip, and is 9 times this file's machine code.
class ArgumentScanner {
 public:
  explicit ArgumentScanner(const Command& command)
      : command_(command), values_(command.options.size()) {}

  /// Returns false if help is asked for.
  bool scan(std::span<const std::string> arguments) {
    for (bool takes_options = true; !arguments.empty();) {
      const std::string_view argument = arguments.front();
      arguments = arguments.subspan(1);
      if (!takes_options || argument.size() < 2 || argument[0] != '-') {
        for (const std::string& value : os::expand_wildcards(std::string(argument)))
          take_positional(value);
      } else if (argument == "--") {
        takes_options = false;
      } else if (argument == "-h" || argument == "--help") {
        return false;
      } else {
        take_option(argument, arguments);
      }
    }
    return true;
  }

  /// In the order of the verb's options, whatever the order of the arguments.
  void set_options() const {
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const Option& option = command_.options[i];
      if (option.is_required && values_[i].empty()) {
        refuse(long_name(option) + " is required" +
               (option.choices.empty() ? "" : ", and is one of " + listed(option.choices)));
      }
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
  [[noreturn]] void refuse(const std::string& cause) const {
    throw Error(cause + "; see 'mulfold " + command_.name + " --help'");
  }

  // `--name=value`, `--name value`, `-nvalue` or `-n value`.
  void take_option(std::string_view argument, std::span<const std::string>& rest) {
    const bool is_long = argument.starts_with("--");
    const std::string_view typed = argument.substr(0, is_long ? argument.find('=') : 2);
    const auto found = std::ranges::find_if(command_.options, [&](const Option& option) {
      return typed == long_name(option) || typed == option.names.substr(0, option.names.find(','));
    });
    if (found == command_.options.end()) {
      std::vector<std::string> names{"--help"};
      for (const Option& option : command_.options) {
        if (!is_positional(option)) names.push_back(long_name(option));
      }
      refuse(cite(typed) + " is not an option of " + command_.name +
             suggestion(is_long ? typed : argument, names));
    }
    const bool has_value = typed != argument;
    const bool is_flag = found->value_name.empty() || (found->is_value_optional && !has_value &&
                                                       (rest.empty() || !is_plain_word(rest[0])));
    std::vector<std::string>& values = values_[found - command_.options.begin()];
    if (is_flag && has_value) refuse(long_name(*found) + " takes no value");
    if (!is_flag && !has_value && rest.empty()) refuse(long_name(*found) + " needs a value");
    if (found->is_value_optional && argument.ends_with('='))
      refuse(long_name(*found) + "= needs a value");
    if (!is_flag && !values.empty() && !found->is_repeatable)
      refuse(long_name(*found) + " is given twice");
    if (has_value) values.emplace_back(argument.substr(typed.size() + (is_long ? 1 : 0)));
    if (!has_value) values.emplace_back(is_flag ? "" : std::exchange(rest, rest.subspan(1))[0]);
  }

  void take_positional(std::string_view value) {
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const Option& option = command_.options[i];
      if (is_positional(option) && (option.is_repeatable || values_[i].empty()))
        return values_[i].push_back(std::string(value));
    }
    refuse(cite(value) + " is not expected");
  }

  const Command& command_;
  std::vector<std::vector<std::string>> values_;
};

const Command& find_command(const std::vector<Command>& commands, const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  throw Error(cite(name) + " is not a verb" + suggestion(name, names) + "; the verbs are " +
              listed(names));
}

const Command* print(const std::string& text) {
  Output output("");
  output.write(text);
  output.commit();
  return nullptr;
}

}  // namespace

const Command* parse_arguments(const std::vector<Command>& commands,
                               std::span<const std::string> arguments) {
  if (arguments.empty()) throw Error("a verb is needed\n\n" + overview(commands));
  const std::string& verb = arguments[0];
  const std::span rest = arguments.subspan(1);
  if (verb == "--version") return print("mulfold " + std::string(version) + '\n');
  if (verb == "help" && !rest.empty() && rest[0] == "--as")
    return print(reference(commands, rest.size() > 1 ? rest[1] : ""));
  if (verb == "--help" || verb == "-h" || verb == "help") {
    return print((rest.empty() ? overview(commands) : help(find_command(commands, rest[0]))) +
                 '\n');
  }
  const Command& command = find_command(commands, verb);
  ArgumentScanner scanner(command);
  if (!scanner.scan(rest)) return print(help(command) + '\n');
  scanner.set_options();
  return &command;
}

}  // namespace mulfold::cli
