#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/error.hpp"

namespace mulfold {

/// Those of `choices` whose `class_name` is in a comma-separated list, each once and in the
/// list's order. Throws `Error`, saying that a name is not `what`.
template <class Class>
std::vector<Class> choose_classes(std::string_view names, const std::vector<Class>& choices,
                                  std::string_view what) {
  std::vector<Class> chosen;
  for (std::size_t begin = 0, end = 0; begin <= names.size(); begin = end + 1) {
    end = std::min(names.find(',', begin), names.size());
    const std::string_view name = names.substr(begin, end - begin);
    const auto found = std::ranges::find(choices, name, [](Class c) { return class_name(c); });
    if (found == choices.end()) {
      std::string all;
      for (const Class each : choices) all.append(all.empty() ? "" : ", ") += class_name(each);
      throw Error(cite(name) + " is not " + std::string(what) + "; choose from " + all);
    }
    if (std::ranges::count(chosen, *found) == 0) chosen.push_back(*found);
  }
  return chosen;
}

}  // namespace mulfold
