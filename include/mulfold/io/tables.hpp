#pragma once

#include "mulfold/consensus/consensus.hpp"
#include "mulfold/core/taxa.hpp"
#include "mulfold/edit/prune.hpp"
#include "mulfold/edit/species.hpp"
#include "mulfold/io/bytes/source.hpp"

namespace mulfold {

/// A table with a gene and its species on each line, or `species:gene1,gene2`, or `species 2 gene1
/// gene2`. Unless a header tells which column is which, a `Reader` lets the leaves tell. Linear
/// time. Throws `FileError`, or `InputError` for an empty file or a bad or contradicting line.
[[nodiscard]] SpeciesRule species_from_table(const Input& input, Notes* notes = nullptr);

/// `species_from_list` for a file with a species on each line, or in the column `species`. Costs
/// and throws as `species_from_table`.
[[nodiscard]] SpeciesRule read_species_list(const Input& input, Notes* notes = nullptr);

/// The k names in such a file, in O(k log k). Throws as `species_from_table`.
[[nodiscard]] LeafNames read_names(const Input& input, Notes* notes = nullptr);

/// Costs and throws as `read_names` if the text is a file's path, and otherwise as `split_names`.
[[nodiscard]] LeafNames names_in_list_or_file(const std::string& text, Notes* notes = nullptr);

/// The names in such a file, in order. Costs and throws as `species_from_table`; a repeat is a bad
/// line.
[[nodiscard]] std::shared_ptr<const Taxa> read_taxa(const Input& input, Notes* notes = nullptr);

/// Adds `NAME=K`, or else the n lines of that file, in O(n log n). Each is a name and a number, or
/// each is a name, for one more copy. Throws `Error` for a bad file or entry, or a contradiction.
void read_copies(const std::string& entry_or_path, Copies& copies, Notes* notes = nullptr);

/// The same for ploidy, which may also be written as `4x`. Costs and throws as `read_copies`.
void read_ploidy(const std::string& entry_or_path, Copies& ploidy, Notes* notes = nullptr);

/// The same for a table, wherever it is. Both cost and throw as `read_copies`.
void read_copies_table(const Input& input, Copies& copies, Notes* notes = nullptr);
void read_ploidy_table(const Input& input, Copies& ploidy, Notes* notes = nullptr);

}  // namespace mulfold
