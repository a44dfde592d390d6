#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "mulfold/io/source.hpp"

namespace mulfold {

/// Gives a leaf's species from its name and the comments written with it.
/// Throws `Error`, naming the leaf, if it has none. It is called from several threads.
using SpeciesRule = std::function<std::string(std::string_view name, std::string_view comments)>;

/// The first group of a Perl-style regular expression, searched for in the name. Matching has a
/// step limit and uses no recursion. Throws `Error` if the pattern is bad or has no group.
[[nodiscard]] SpeciesRule species_from_pattern(const std::string& pattern);

/// A named convention, or else a pattern. The conventions are `suffix` (after the last `_`),
/// `prefix` (before the first `_`), `before-at`, `copy-marks` (without `+` and `*` at the end),
/// and `nhx` or `nhx:KEY` (the annotation `S`, or KEY).
[[nodiscard]] SpeciesRule species_rule(const std::string& rule);

using SpeciesMap = std::unordered_map<std::string, std::string>;

/// Looks each gene up in `map`, which messages call `name`.
[[nodiscard]] SpeciesRule species_from_map(SpeciesMap map, const std::string& name = "the map");

/// A table with a gene and its species on each line, or `species:gene1,gene2`.
/// Throws `InputError` for a bad or contradicting line.
[[nodiscard]] SpeciesRule species_from_table(const Input& input, Notes* notes = nullptr);

}  // namespace mulfold
