#pragma once

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "mulfold/core/network.hpp"

namespace mulfold {

/// A spanning tree with its vertices in preorder, so that a subtree is an interval. Its arc into a
/// vertex is a cut arc exactly if no other arc leaves that interval.
class SpanningTree {
 public:
  struct Subtree {
    Vertex parent = no_vertex;
    Arc arc = 0;
    Vertex size = 1, first = 0;
    Vertex lowest_reached = no_vertex, highest_reached = 0;
    Vertex leaves = 0, outgroup_leaves = 0;
    bool is_below_hybrid = false;
  };

  SpanningTree(const Network& network, const std::vector<bool>& is_outgroup)
      : below_(network.vertex_count()) {
    for_each_arc(network, [&](Vertex v, Arc arc) {
      std::tie(below_[network.head(arc)].parent, below_[network.head(arc)].arc) = std::pair(v, arc);
    });
    for (Vertex v = 0; v < network.root(); ++v) below_[below_[v].parent].size += below_[v].size;
    std::vector<Vertex> used(below_.size(), 1);
    for (Vertex v = network.root(); v-- > 0;) {
      const Vertex parent = below_[v].parent;
      below_[v].first =
          below_[parent].first + std::exchange(used[parent], used[parent] + below_[v].size);
      below_[v].is_below_hybrid = network.is_hybrid(v) || below_[parent].is_below_hybrid;
    }
    for_each_arc(network, [&](Vertex v, Arc arc) {
      Subtree& child = below_[network.head(arc)];
      if (child.arc == arc) return;
      reach(child, below_[v].first, below_[v].first);
      reach(below_[v], child.first, child.first);
    });
    for (Vertex v = 0; v < below_.size(); ++v) {
      Subtree& own = below_[v];
      own.leaves += network.is_leaf(v) ? 1 : 0;
      own.outgroup_leaves += is_outgroup[v] ? 1 : 0;
      if (v == network.root()) break;
      below_[own.parent].leaves += own.leaves;
      below_[own.parent].outgroup_leaves += own.outgroup_leaves;
      reach(below_[own.parent], own.lowest_reached, own.highest_reached);
    }
  }

  const Subtree& operator[](Vertex v) const { return below_[v]; }

  [[nodiscard]] bool is_below_cut_arc(Vertex v) const {
    const Subtree& own = below_[v];
    return own.lowest_reached >= own.first && own.highest_reached < own.first + own.size;
  }

 private:
  template <class Visit>
  static void for_each_arc(const Network& network, Visit visit) {
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) visit(v, arc);
    }
  }

  static void reach(Subtree& subtree, Vertex lowest, Vertex highest) {
    subtree.lowest_reached = std::min(subtree.lowest_reached, lowest);
    subtree.highest_reached = std::max(subtree.highest_reached, highest);
  }

  std::vector<Subtree> below_;
};

/// The first vertex from the root that has not exactly one child. All that branches lies below it.
[[nodiscard]] inline Vertex first_branching(const Network& network) {
  Vertex top = network.root();
  while (network.out_degree(top) == 1) top = network.children(top)[0];
  return top;
}

}  // namespace mulfold
