#pragma once

#include <cstdint>

#include "consensus/gene_trees.hpp"

namespace mulfold {

/// Which subtrees may move: all, or those that some input lacks.
enum class Movable : std::uint8_t { any, lacking };

/// Moves each subtree whose place is in doubt to where the tree shares most clusters with the
/// inputs, each compared on its own names. So an input that lacks a subtree has no say in its
/// place. Both trees are sorted. The search takes time linear in the inputs, and warns if that
/// cuts it short.
[[nodiscard]] Network regrafted(const Network& tree, const GeneTrees& genes, Movable movable,
                                Notes* notes);

}  // namespace mulfold
