#pragma once

#include <optional>

#include "mulfold/edit/species.hpp"

namespace mulfold {

/// A `SpeciesRule` that can also miss a leaf without the cost of an exception.
struct PartialRule {
  std::function<std::optional<std::string>(std::string_view name, std::string_view comments)> find;
  /// What the error says around the name of a leaf that is missed.
  std::string before_name, after_name;
  /// Set if the rule is one of several readings of a table. It gives the one that fits a record's
  /// leaves, or null if they do not tell. Throws `Error` if that reading is faulty.
  std::function<SpeciesRule(const Network& genes, Notes* notes)> settle{};

  std::string operator()(std::string_view name, std::string_view comments) const {
    if (std::optional<std::string> species = find(name, comments)) return std::move(*species);
    throw Error(before_name + cite(name) + after_name);
  }
};

[[nodiscard]] inline std::optional<std::string> unless_empty(std::string_view species) {
  return species.empty() ? std::nullopt : std::optional<std::string>(species);
}

/// If `rule` is a `PartialRule`, the leaves that it misses keep their names.
[[nodiscard]] SpeciesRule keeping_unmapped(SpeciesRule rule);

}  // namespace mulfold
