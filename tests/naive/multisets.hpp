#pragma once

#include <set>
#include <string>
#include <vector>

#include "naive/graph.hpp"

namespace naive {

using Words = std::multiset<std::string>;

/// One name for each path from v to a leaf.
Words path_ends(const Graph& graph, int v);

/// The multiset behind a metric, with each element spelled out.
Words metric_multiset(const Graph& graph, const std::string& metric);

std::size_t symmetric_difference(const Words& a, const Words& b);

/// Whether some tree on `leaves` has a vertex of its own for each cluster. Tries every parent.
bool tree_exists(const Words& leaves, std::vector<Words> clusters);

}  // namespace naive
