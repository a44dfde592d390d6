#pragma once

#include <optional>
#include <vector>

#include "consensus/testimony.hpp"

namespace mulfold {

struct SupportedTree {
  Network tree;
  std::vector<ClusterSupport> clusters;
};

/// The last stage of every method. Contracts each copy of a cluster that no input supports, and
/// then each whose support is not above the threshold. Both trees are sorted.
[[nodiscard]] SupportedTree supported_tree(Network tree, const GeneTrees& genes, SupportAmong among,
                                           std::optional<double> threshold);

}  // namespace mulfold
