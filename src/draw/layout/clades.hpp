#pragma once

#include <string>
#include <vector>

#include "mulfold/core/network.hpp"
#include "mulfold/core/subtree_table.hpp"

namespace mulfold::drawing {

/// The arcs from the root to a vertex. In a network this picks one of the vertex's copies.
using CopyRoute = std::vector<Arc>;

/// What a list of names stands for: the smallest clades that hold them all.
struct Clades {
  /// Each with all its copies. Empty if a name is that of one copy, such as `Species_2`.
  std::vector<Vertex> roots{};
  /// Otherwise, the way to the one clade.
  CopyRoute route{};
};

/// Time linear in the network for each name. Throws `Error` for a name that it lacks.
[[nodiscard]] Clades clades_named(const Network& network, const std::string& names);

/// Both give the same in the folding or unfolding. The two networks' subtrees are from one table.
[[nodiscard]] std::vector<Vertex> matching_roots(const std::vector<Vertex>& roots,
                                                 const Column<SubtreeId>& subtrees,
                                                 const Column<SubtreeId>& other_subtrees);
[[nodiscard]] CopyRoute matching_route(const CopyRoute& route, const Network& network,
                                       const Column<SubtreeId>& subtrees, const Network& other,
                                       const Column<SubtreeId>& other_subtrees);

}  // namespace mulfold::drawing
