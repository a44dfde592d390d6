#pragma once

#include <string>
#include <vector>

#include "mulfold/core/network.hpp"

// The definitions, written as literally as possible. They share no logic with the library.

namespace naive {

/// A rooted graph with named leaves. Parallel arcs are repeated children.
struct Graph {
  std::vector<std::vector<int>> children;
  std::vector<std::string> name;
  int root = 0;

  [[nodiscard]] int size() const { return static_cast<int>(children.size()); }
  int add(std::vector<int> vertex_children, std::string vertex_name = "");
  /// With repeats.
  [[nodiscard]] std::vector<int> parents(int v) const;
};

/// Vertices keep their numbers. Interior names and values are dropped.
Graph from_network(const mulfold::Network& network);
mulfold::Network to_network(const Graph& graph);

/// The unfolding below v as Newick with sorted children: equal exactly for isomorphic unfoldings.
std::string shape(const Graph& graph, int v);

/// Searches for a bijection that keeps leaf names and the number of arcs between any two vertices.
bool isomorphic(const Graph& a, const Graph& b);
bool isomorphic(const mulfold::Network& a, const mulfold::Network& b);

}  // namespace naive
