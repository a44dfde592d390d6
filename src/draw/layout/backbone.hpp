#pragma once

#include <string>
#include <vector>

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold::drawing {

/// How far right of the root each vertex lies. No child lies left of a parent.
struct Depths {
  std::vector<double> x;
  /// By arc: the part of its span that its length does not account for. Empty unless to scale.
  std::vector<double> slack{};
  /// The scale bar: its span and its text.
  double bar = 0;
  std::string bar_text{};

  [[nodiscard]] bool is_to_scale() const { return !slack.empty(); }
  [[nodiscard]] double deepest() const;
};

/// Whole numbers, with all leaves in the last layer and every vertex as near to it as can be.
[[nodiscard]] Depths layers(const Network& network);

/// The longest path from the root, scaled to span about as much as the layers of a usual tree.
/// Warns about lengths that are missing, negative or at odds; gives `layers` if none is positive.
[[nodiscard]] Depths depths_to_scale(const Network& network, Notes* notes);

/// Where the straight arc into `head` passes over the vertical line of `fork`.
struct Bridge {
  Vertex fork, head;
};

/// The spanning tree that is drawn with straight lines. All other arcs are curves.
struct Backbone {
  /// Takes for each hybrid the first eligible arc, as Newick lists them, and keeps the order of
  /// children. Linear time.
  Backbone(const Network& network, Depths vertex_depths);

  [[nodiscard]] bool holds(const Network& network, Arc arc) const {
    return arc_in[network.head(arc)] == arc;
  }

  [[nodiscard]] Vertex parent_of(Vertex v) const { return tail[arc_in[v]]; }

  [[nodiscard]] bool is_woven() const { return !rows.empty(); }
  /// Only if it is woven.
  [[nodiscard]] double row_of(Vertex v) const {
    return v + 1 == arc_in.size() ? rows.back() : rows[arc_in[v]];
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
  /// By arc, and last for the root's stem: how many rows down its level part runs. Empty unless it
  /// is woven; each subtree then has a block of rows to itself.
  std::vector<double> rows;
  /// Where it crosses itself, which only a woven one does.
  std::vector<Bridge> bridges;
};

/// The rows taken by an interior vertex at which the backbone ends. A leaf takes one.
inline constexpr double stub_rows = 0.625;

/// Reorders children, picks among eligible arcs and slides vertices between layers, for few
/// crossings and short curves. Simulated annealing with a fixed seed and a bounded amount of work.
void untangle(const Network& network, Backbone& backbone);

/// The first half of one round of `untangle`, which ignores crossings. Returns the work done.
std::uint64_t shorten_curves(const Network& network, Backbone& backbone, int seed);

/// Like `untangle`, but where it saves crossings, curves get rows of their own and subtrees may
/// share rows, so that one straight line crosses in place of many curves. Depths that are to scale
/// leave no room for that.
void weave(const Network& network, Backbone& backbone);

}  // namespace mulfold::drawing
