#pragma once

#include <cstdint>

#include "naive/graph.hpp"

namespace naive {

/// Takes the steps one by one on a list of arcs. Leaves are named 1, 2, ...
Graph network_of_steps(const std::vector<std::uint32_t>& steps);

/// Grows the tree with its list of interior vertices. Leaves are named 0, 1, ...
Graph tree_of_phylo2vec(const std::vector<std::uint32_t>& entries);

}  // namespace naive
