#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "mulfold/core/record.hpp"

namespace mulfold {

/// Gives a leaf's species from its name and the comments written with it.
/// Throws `Error`, naming the leaf, if it has none. It is called from several threads.
using SpeciesRule = std::function<std::string(std::string_view name, std::string_view comments)>;

/// The group `species`, or else the first, of a regular expression in the syntax of Perl or Python.
/// It matches letters, not bytes. It comes at the cost of compiling it. Throws `Error`
/// if it is bad or has no group. The rule searches the name without recursion, up to a step limit.
[[nodiscard]] SpeciesRule species_from_pattern(const std::string& pattern);

/// A named convention, or else a pattern. The conventions are `suffix` or `grampa` (after the last
/// `_`), `prefix` or `simphy` (before the first), `before-at`, `copy-marks` (without `+` and `*` at
/// the end), and `nhx` or `nhx:KEY` (the annotation `S`, or KEY). Costs and throws as
/// `species_from_pattern`.
[[nodiscard]] SpeciesRule species_rule(const std::string& rule);

using SpeciesMap = std::unordered_map<std::string, std::string>;

/// A rule that looks each gene up in `map`, which messages call `name`. Constant time.
[[nodiscard]] SpeciesRule species_from_map(SpeciesMap map, const std::string& name = "the map");

/// A rule that takes the longest listed species that the name starts or ends with, but never cuts a
/// number. Its time is linear in the distinct lengths in the list, which messages call `name`. It
/// also throws if the two ends have an equal claim.
[[nodiscard]] SpeciesRule species_from_list(const std::vector<std::string>& species,
                                            const std::string& name = "the list");

/// Finds the convention by which the leaves' names hold their species, renames the leaves, and says
/// so in a hint. Names that already are species stay, without a note. The order of the records does
/// not matter. Linear time. Throws `Error` if the names are those of genes and no convention fits.
[[nodiscard]] std::vector<Record> with_guessed_species(std::vector<Record> records,
                                                       Notes* notes = nullptr);

}  // namespace mulfold
