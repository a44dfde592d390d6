#include <algorithm>

#include "distance/metrics.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

// Without the arcs into hybrids a network is a forest. What a vertex reaches is then a disjoint
// union of whole trees of that forest, and of its own subtree. Such a piece is known by the lowest
// vertex above all of its leaves, so equal sets of leaves are equal sets of pieces.
class LeafSets {
 public:
  LeafSets(const Network& network, SubtreeTable& table)
      : network_(network),
        table_(table),
        own_(network.vertex_count(), no_vertex),
        piece_subtree_(network.vertex_count(), no_subtree),
        others_(network.vertex_count()) {}

  // For each distinct set, a subtree with its leaves.
  Column<SubtreeId> subtrees() {
    std::vector<std::vector<Vertex>> sets;
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      find_own_piece(v);
      find_other_pieces(v);
      std::vector<Vertex>& set = sets.emplace_back(others_[v]);
      if (own_[v] != no_vertex)
        set.insert(std::lower_bound(set.begin(), set.end(), own_[v]), own_[v]);
    }
    std::sort(sets.begin(), sets.end());
    sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
    Column<SubtreeId> result;
    for (const std::vector<Vertex>& set : sets) result.push_back(subtree_above(set));
    return result;
  }

 private:
  // The sets of a deep network with many hybrids have quadratically many members.
  static constexpr std::uint64_t most_pieces = 200'000'000;

  SubtreeId subtree_above(std::span<const Vertex> pieces) {
    below_.clear();
    for (const Vertex piece : pieces) below_.push_back(piece_subtree_[piece]);
    return subtree_joining(below_, table_);
  }

  void find_own_piece(Vertex v) {
    pieces_.clear();
    for (const Vertex child : network_.children(v)) {
      if (!network_.is_hybrid(child) && own_[child] != no_vertex) pieces_.push_back(own_[child]);
    }
    if (network_.is_leaf(v) || pieces_.size() > 1) {
      own_[v] = v;
      piece_subtree_[v] =
          network_.is_leaf(v) ? table_.add_leaf(network_.name(v)) : subtree_above(pieces_);
    } else if (!pieces_.empty()) {
      own_[v] = pieces_[0];
    }
  }

  void find_other_pieces(Vertex v) {
    pieces_.clear();
    for (const Vertex child : network_.children(v)) {
      pieces_.insert(pieces_.end(), others_[child].begin(), others_[child].end());
      if (network_.is_hybrid(child) && own_[child] != no_vertex) pieces_.push_back(own_[child]);
      if ((piece_count_ += others_[child].size()) <= most_pieces) continue;
      throw Error(
          "the network is too large for the cluster metric, which lists the hybrids below "
          "each vertex; the nested and mu metrics have no such limit");
    }
    std::sort(pieces_.begin(), pieces_.end());
    others_[v].assign(pieces_.begin(), std::unique(pieces_.begin(), pieces_.end()));
  }

  const Network& network_;
  SubtreeTable& table_;
  std::vector<Vertex> own_;
  std::vector<SubtreeId> piece_subtree_;
  std::vector<std::vector<Vertex>> others_;
  std::uint64_t piece_count_ = 0;
  std::vector<Vertex> pieces_;
  std::vector<SubtreeId> below_;
};

Column<SubtreeId> subtrees_of_leaf_sets(const Network& network, SubtreeTable& table) {
  if (!network.is_tree()) return LeafSets(network, table).subtrees();
  const Column<SubtreeId> subtrees = table.add(network, {.suppress_unary = true});
  Column<SubtreeId> result;
  for (Vertex v = 0; v < subtrees.size(); ++v) {
    if (network.out_degree(v) != 1) result.push_back(subtrees[v]);
  }
  return result;
}

Column<SubtreeId> clusters_of(const Network& network, SubtreeTable& table, ClusterIndex& clusters) {
  Column<SubtreeId> ids = subtrees_of_leaf_sets(network, table);
  clusters.extend(table);
  for (SubtreeId& id : ids) id = clusters[id];
  return ids;
}

}  // namespace

extern const MetricDefinition cluster_metric{"cluster", "their leaves", clusters_of};

}  // namespace mulfold
