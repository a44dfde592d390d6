#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace mulfold {

/// Gives a leaf's species from its name and the comments written with it.
/// Throws `Error`, naming the leaf, if it has none. It is called from several threads.
using SpeciesRule = std::function<std::string(std::string_view name, std::string_view comments)>;

/// The first group of a Perl-style regular expression, searched for in the name. Matching has a
/// step limit and uses no recursion. Throws `Error` if the pattern is bad or has no group.
[[nodiscard]] SpeciesRule species_from_pattern(const std::string& pattern);

/// A table of genes and their species. Throws `InputError` for a bad or contradicting line.
[[nodiscard]] SpeciesRule species_from_table(const std::string& path);

}  // namespace mulfold
