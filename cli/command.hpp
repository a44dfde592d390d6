#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace mulfold::cli {

enum class Exit : std::uint8_t { done = 0, no = 1, bad_input = 2 };

struct Option {
  /// `-o,--output`, or an upper-case word for a positional argument.
  std::string names;
  /// Empty for a flag.
  std::string value_name;
  std::string help;
  /// Called once for each value. Throws `Error` for a bad one.
  std::function<void(const std::string&)> set;
  std::string group;
  std::vector<std::string> choices{};
  bool is_repeatable = false;
  bool is_required = false;
  /// It may also stand as a flag, which sets an empty value.
  bool is_value_optional = false;
};

[[nodiscard]] inline bool is_positional(const Option& option) {
  return !option.names.starts_with('-');
}

/// `--output` for `-o,--output`.
[[nodiscard]] std::string long_name(const Option& option);

/// Also calls `notice` each time the option is given, before it is set.
void when_given(Option& option, std::function<void()> notice);

/// Under whom the help lists a verb.
enum class Audience : std::uint8_t { biologists, theorists, developers };

/// A verb as plain data, from which the parser and the help are made.
/// Options write to their targets, which `run` must keep alive.
struct Command {
  std::string name;
  Audience audience = Audience::developers;
  std::string summary;
  std::string details{};
  /// A shell transcript, which the tests run.
  std::string example{};
  std::vector<Option> options{};
  std::function<Exit()> run{};
  /// The heading for the options that are added next.
  std::string group = "Options";

  Option& flag(std::string names, bool& target, std::string help);
  Option& value(std::string names, std::string value_name, std::string help,
                std::function<void(const std::string&)> set);
  Option& text(std::string names, std::string value_name, std::string& target, std::string help);
  Option& texts(std::string names, std::string value_name, std::vector<std::string>& target,
                std::string help);
  Option& choice(std::string names, std::string value_name, std::string& target,
                 std::vector<std::string> choices, std::string help);
  /// Takes `1000000` or `1e6`. The target may be an optional.
  template <class Target>
  Option& integer(const std::string& names, const std::string& value_name, Target& target,
                  const std::string& help);
  template <class Target>
  Option& number(const std::string& names, const std::string& value_name, Target& target,
                 const std::string& help);
};

/// Both throw `Error` unless the whole text is such a number.
std::uint64_t parse_integer(const std::string& text);
double parse_real(const std::string& text);

template <class Target>
Option& Command::integer(const std::string& names, const std::string& value_name, Target& target,
                         const std::string& help) {
  return value(names, value_name, help,
               [&target](const std::string& text) { target = parse_integer(text); });
}

template <class Target>
Option& Command::number(const std::string& names, const std::string& value_name, Target& target,
                        const std::string& help) {
  return value(names, value_name, help,
               [&target](const std::string& text) { target = parse_real(text); });
}

/// Sets the options of the verb that the arguments name, and returns it. Returns null after
/// printing the help or the version. Throws `Error` for bad usage.
const Command* parse_arguments(const std::vector<Command>& commands,
                               std::span<const std::string> arguments);

}  // namespace mulfold::cli
