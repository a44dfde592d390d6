#include "mulfold/io/species.hpp"

#include "io/tokens.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

// The part of the name before or after a mark, which must be there.
SpeciesRule split_at(char mark, bool takes_start) {
  return [=](std::string_view name, std::string_view) {
    const std::size_t at = takes_start ? name.find(mark) : name.rfind(mark);
    const std::string_view species = takes_start ? name.substr(0, at) : name.substr(at + 1);
    if (at == std::string_view::npos || species.empty()) {
      throw Error("the leaf " + cite(name) + " has no species " +
                  (takes_start ? "before" : "after") + " a '" + mark + '\'');
    }
    return std::string(species);
  };
}

SpeciesRule from_annotation(const std::string& key) {
  return [key](std::string_view name, std::string_view comments) {
    const std::string_view species = find_annotation(comments, key).value_or("");
    if (species.empty()) throw Error("the leaf " + cite(name) + " has no annotation " + cite(key));
    return std::string(species);
  };
}

}  // namespace

SpeciesRule species_rule(const std::string& rule) {
  if (rule == "suffix" || rule == "grampa") return split_at('_', false);
  if (rule == "prefix" || rule == "simphy") return split_at('_', true);
  if (rule == "before-at") return split_at('@', true);
  if (rule == "nhx" || rule.starts_with("nhx:"))
    return from_annotation(rule == "nhx" ? "S" : rule.substr(4));
  if (rule == "copy-marks") {
    return [](std::string_view name, std::string_view) {
      return std::string(name.substr(0, name.find_last_not_of("+*") + 1));
    };
  }
  if (rule.find_first_of("()") == std::string::npos) {
    throw Error(cite(rule) +
                " has no group, as '_([^_]+)$' has, and is none of suffix, prefix, before-at, "
                "copy-marks and nhx");
  }
  return species_from_pattern(rule);
}

}  // namespace mulfold
