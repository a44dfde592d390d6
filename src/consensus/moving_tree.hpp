#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "consensus/gene_trees.hpp"

namespace mulfold {

/// A tree whose vertices keep their numbers while subtrees move. Vertex 0 lies above the root, and
/// a move may leave a vertex with one child or none. Each call takes about linear time.
struct MovingTree {
  explicit MovingTree(const Network& tree);

  /// The sibling is not below the moved vertex.
  void move_beside(Vertex moved, Vertex sibling);

  [[nodiscard]] std::vector<NameId> names_below(Vertex top) const;
  [[nodiscard]] Network sorted(const std::shared_ptr<const Names>& names) const;
  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(parent.size()); }

  std::vector<Vertex> parent;
  std::vector<NameId> name;
  /// All but vertex 0, parents first.
  std::vector<Vertex> downward;

 private:
  void find_order();
};

/// The clusters of a tree on some of its names. A cluster is the sum of its leaves' hashes, so that
/// a subtree joins it by one addition.
struct PartialClusters {
  /// The subtree at `cut` stands alone.
  void assign(const MovingTree& tree, const std::vector<bool>& has_name, Vertex cut = no_vertex);

  /// Any other vertex repeats a child's cluster, or is a leaf, or has none of the names.
  [[nodiscard]] bool forks(Vertex v) const { return branches[v] > 1; }

  std::vector<std::uint64_t> hash;
  std::vector<std::uint32_t> branches;
};

}  // namespace mulfold
