#pragma once

#include <optional>

#include "consensus/gene_trees.hpp"

namespace mulfold {

/// The input that has exactly these leaves, if pruning it gives each of the others. The inputs
/// are pooled. At worst, the time for each is the product of the two trees' sizes.
[[nodiscard]] std::optional<Network> whole_input(const GeneTrees& genes, const LeafCounts& copies);

}  // namespace mulfold
