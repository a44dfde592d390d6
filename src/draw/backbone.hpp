#pragma once

#include <vector>

#include "draw/depths.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold::drawing {

/// The spanning tree that is drawn with straight lines. All other arcs are curves.
struct Backbone {
  /// Takes for each hybrid the first eligible arc, as Newick lists them, and keeps the order of
  /// children. Linear time.
  Backbone(const Network& network, Depths vertex_depths);

  [[nodiscard]] bool holds(const Network& network, Arc arc) const {
    return arc_in[network.head(arc)] == arc;
  }

  /// Fills `order` with v and all below it: parents first, and from top to bottom.
  void list_below(const Network& network, Vertex v, std::vector<Vertex>& order) const;

  Depths depths;
  /// By arc.
  std::vector<Vertex> tail;
  /// By arc: whether it may be in the backbone. Of the arcs into a hybrid these are the ones with
  /// the largest gamma, or without gamma the ones that are to scale, or else all.
  std::vector<bool> is_eligible;
  /// By vertex; the root's means nothing.
  std::vector<Arc> arc_in;
  /// By vertex, from top to bottom.
  std::vector<std::vector<Arc>> arcs_out;
};

/// The rows taken by an interior vertex at which the backbone ends. A leaf takes one.
inline constexpr double stub_rows = 0.625;

/// Reorders children, picks among eligible arcs and slides vertices between layers, for few
/// crossings and short curves. Simulated annealing with a fixed seed and a bounded amount of work.
void untangle(const Network& network, Backbone& backbone);

}  // namespace mulfold::drawing
