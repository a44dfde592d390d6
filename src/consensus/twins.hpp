#pragma once

#include "consensus/gene_trees.hpp"

namespace mulfold {

/// Counts identical sibling subtrees of each input once, the lowest first. With `merge_siblings`
/// that is all of them. Otherwise a name loses twins down to the number that the options give it,
/// if that is what most inputs with the name have too many. The trees are pooled again.
void merge_twins(GeneTrees& genes, const ConsensusOptions& options);

}  // namespace mulfold
