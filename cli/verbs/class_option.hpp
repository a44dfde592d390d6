#pragma once

#include "command.hpp"
#include "mulfold/classes/network_class.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold::cli {

/// For a verb's help.
inline std::string all_class_names() {
  std::vector<std::string> names;
  for (const NetworkClass each : network_classes()) names.emplace_back(class_name(each));
  return listed(names);
}

inline Option& add_class_option(Command& command, std::vector<NetworkClass>& classes,
                                const std::string& help) {
  Option& option = command.value("--class", "A,B", help + ": " + all_class_names(),
                                 [&classes](const std::string& names) {
                                   for (const NetworkClass each : classes_named(names)) {
                                     classes.push_back(each);
                                   }
                                 });
  option.is_repeatable = true;
  return option;
}

}  // namespace mulfold::cli
