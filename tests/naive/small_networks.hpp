#pragma once

#include "naive/graph.hpp"

namespace naive {

/// Every rooted acyclic graph with this many vertices and up to `most_parallel` arcs between two
/// of them; most come several times. Leaves are named 1, 2, ...
std::vector<Graph> all_graphs(int vertices, int most_parallel);

/// Every binary network without parallel arcs, labelable or not, once.
std::vector<Graph> all_binary_networks(int leaves, int hybrids);

}  // namespace naive
