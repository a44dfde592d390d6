#pragma once

#include <cstdint>
#include <vector>

#include "draw/layout/backbone.hpp"

namespace mulfold::drawing {

/// A backbone that can be changed, and how bad its picture is. The unit of cost is one crossing.
/// A change takes time linear in the subtree that it moves, and the path above it.
class Tangle {
 public:
  Tangle(const Network& network, Backbone backbone);

  [[nodiscard]] const Backbone& backbone() const { return backbone_; }
  /// The arcs into hybrids that start or end at v.
  [[nodiscard]] const std::vector<Arc>& hybrid_arcs(Vertex v) const { return hybrid_arcs_[v]; }
  /// Whether such an arc starts or ends at v or below it. Other vertices never change.
  [[nodiscard]] bool is_involved(Vertex v) const { return is_involved_[v]; }

  void move_child(Vertex v, std::size_t from, std::size_t to);
  /// Reverses the children of v and of all involved vertices below it.
  void mirror(Vertex v);
  /// Puts `arc` into the backbone at `position` among its siblings, in place of the other arc into
  /// its head. Returns the position that the other arc had.
  std::size_t rehang(Arc arc, std::size_t position);
  void slide(Vertex v, double x);

  /// For long curves, loose ends and departures from the input's order. Constant time.
  [[nodiscard]] double strain() const { return strain_; }
  /// With curves taken as straight. One that runs right through the end of another curve counts
  /// only if `is_strict`. Curves times arcs steps.
  [[nodiscard]] double crossings(bool is_strict = false);
  /// About the nanoseconds spent so far, counted in steps so that results repeat.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  void place(Vertex v);
  void center(Vertex v);
  void weigh_arcs_at(Vertex v);

  const Network& network_;
  Backbone backbone_;
  std::vector<std::vector<Arc>> hybrid_arcs_;
  std::vector<bool> is_involved_;
  /// In rows: where each subtree starts, and where its root is.
  std::vector<double> top_, y_;
  std::vector<double> arc_strain_, vertex_strain_;
  std::vector<Vertex> order_;
  double strain_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace mulfold::drawing
