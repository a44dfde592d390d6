#pragma once

#include "io/newick/written_tree.hpp"

// What PAML, BPP and Notung mean by their Newick. All take linear time.

namespace mulfold {

/// Whether a name in this record may be other than it seems, so that naming its leaves must wait.
[[nodiscard]] bool may_have_false_names(std::string_view text);

/// Whether this follows `#` or `$` in a branch mark: `1`, or an estimate such as `0.02`.
[[nodiscard]] bool is_mark_number(std::string_view text);

/// The network that the parsed tree and its extras stand for. Throws `SyntaxError` or `Error`.
[[nodiscard]] Network interpret(std::string_view text, const Network& tree, Extras& extras,
                                const LeafNamer& namer, Notes* notes);

/// Warns of the first leaf that has an interior vertex's name, as BPP's hybrids do.
void warn_of_untagged_hybrid(const Network& network, const ReadOptions& options, Notes* notes);

}  // namespace mulfold
