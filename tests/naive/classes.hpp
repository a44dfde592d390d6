#pragma once

#include <set>
#include <string_view>

#include "naive/graph.hpp"

namespace naive {

/// Whether the graph is in the class of that name.
bool is_in_class(const Graph& graph, std::string_view name);

int level(const Graph& graph);

/// Whether a path, perhaps without arcs, leads from one vertex to another and misses `avoided`.
bool reaches(const Graph& graph, int from, int to, int avoided = -1);
bool is_visible(const Graph& graph, int v);
/// Whether two paths from one vertex meet only there and in v, and hold no other hybrid.
bool has_gall(const Graph& graph, int v);
bool has_tree_sibling(const Graph& graph, int v);
bool is_shortcut(const Graph& graph, int from, int to);

/// The hybrids that remain at the end of each maximal sequence of cherry picks.
std::set<std::set<int>> hybrids_after_picking(const Graph& graph);

}  // namespace naive
