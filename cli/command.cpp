#include "command.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "mulfold/core/error.hpp"
#include "mulfold/system/real_text.hpp"

namespace mulfold::cli {
namespace {

bool took_all(const std::string& text, std::from_chars_result result) {
  return result.ec == std::errc() && result.ptr == text.data() + text.size();
}

bool parse_whole(const std::string& text, std::uint64_t& value) {
  return took_all(text, std::from_chars(text.data(), text.data() + text.size(), value));
}

bool parse_whole(const std::string& text, double& value) {
  return took_all(text, os::read_real(text.data(), text.data() + text.size(), value));
}

}  // namespace

std::uint64_t parse_integer(const std::string& text) {
  if (std::uint64_t value = 0; parse_whole(text, value)) return value;
  double value = 0;
  if (!parse_whole(text, value) || value < 0 || value >= 0x1p64 || value != std::floor(value)) {
    throw Error(cite(text) + " is not a whole number from 0 to 2^64 - 1");
  }
  return static_cast<std::uint64_t>(value);
}

double parse_real(const std::string& text) {
  double value = 0;
  if (!parse_whole(text, value) || !std::isfinite(value))
    throw Error(cite(text) + " is not a number");
  return value;
}

std::string long_name(const Option& option) {
  return option.names.substr(option.names.find(',') + 1);
}

void when_given(Option& option, std::function<void()> notice) {
  option.set = [notice = std::move(notice), set = std::move(option.set)](const std::string& text) {
    notice();
    set(text);
  };
}

Option& Command::value(std::string names, std::string value_name, std::string help,
                       std::function<void(const std::string&)> set) {
  options.push_back(
      {std::move(names), std::move(value_name), std::move(help), std::move(set), group});
  return options.back();
}

Option& Command::flag(std::string names, bool& target, std::string help) {
  return value(std::move(names), "", std::move(help),
               [&target](const std::string&) { target = true; });
}

Option& Command::text(std::string names, std::string value_name, std::string& target,
                      std::string help) {
  return value(std::move(names), std::move(value_name), std::move(help),
               [&target](const std::string& text) {
                 if (text.empty()) throw Error("the value is empty");
                 target = text;
               });
}

Option& Command::texts(std::string names, std::string value_name, std::vector<std::string>& target,
                       std::string help) {
  Option& option = value(std::move(names), std::move(value_name), std::move(help),
                         [&target](const std::string& text) { target.push_back(text); });
  option.is_repeatable = true;
  return option;
}

Option& Command::choice(std::string names, std::string value_name, std::string& target,
                        std::vector<std::string> choices, std::string help) {
  help += ": " + listed(choices) + (target.empty() ? "" : " (default " + target + ')');
  Option& option = value(std::move(names), std::move(value_name), std::move(help),
                         [&target, choices](const std::string& text) {
                           if (std::find(choices.begin(), choices.end(), text) == choices.end()) {
                             throw Error(cite(text) + " is not one of " + listed(choices));
                           }
                           target = text;
                         });
  option.choices = std::move(choices);
  return option;
}

}  // namespace mulfold::cli
