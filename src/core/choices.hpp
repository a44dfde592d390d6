#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "core/number_text.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {

/// The position of `name`. Throws `Error`, saying that it is not `what`, and listing the names.
template <class Position = std::size_t>
Position choice_named(std::string_view name, const std::vector<std::string>& names,
                      std::string_view what) {
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return static_cast<Position>(found - names.begin());
  throw Error(cite(name) + " is not " + std::string(what) + "; choose from " + listed(names));
}

/// Those of `choices` whose `class_name` is in a comma-separated list, each once and in the
/// list's order. Throws as `choice_named` does.
template <class Class>
std::vector<Class> choose_classes(std::string_view list, const std::vector<Class>& choices,
                                  std::string_view what) {
  std::vector<std::string> names(choices.size());
  std::ranges::transform(choices, names.begin(), [](Class each) { return class_name(each); });
  std::vector<Class> chosen;
  for (std::size_t begin = 0, end = 0; begin <= list.size(); begin = end + 1) {
    end = std::min(list.find(',', begin), list.size());
    const Class each = choices[choice_named(list.substr(begin, end - begin), names, what)];
    if (std::ranges::count(chosen, each) == 0) chosen.push_back(each);
  }
  return chosen;
}

/// Throws `Error` unless the value is from 0 to 1.
inline void require_share(double value, const std::string& what) {
  if (value >= 0 && value <= 1) return;
  throw Error(what + " must be from 0 to 1, such as 0.5, but is " + short_number(value));
}

}  // namespace mulfold
