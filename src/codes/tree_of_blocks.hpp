#pragma once

#include "codes/label_blocks.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// Gives `tree` the vertices and arcs of the tree with these blocks, in postorder and in linear
/// time. Leaf x gets the name `leaf_names[x - 1]`. The tree must fit a network.
void build_tree(const LabeledBlocks& labeled, std::span<const NameId> leaf_names,
                NetworkColumns& tree);

}  // namespace mulfold
