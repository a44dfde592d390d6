#pragma once

#include <set>
#include <string>

#include "naive/graph.hpp"

namespace naive {

/// For every choice of one arc into each vertex, the tree that is left without dead ends and
/// vertices with one child.
std::vector<Graph> displayed_trees(const Graph& graph);

/// Their shapes, each once.
std::set<std::string> displayed_shapes(const Graph& graph);

}  // namespace naive
