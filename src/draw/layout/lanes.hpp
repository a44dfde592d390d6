#pragma once

#include <cstdint>
#include <vector>

#include "draw/layout/backbone.hpp"

namespace mulfold::drawing {

/// A horizontal line: the middle of a curve, or a path of the backbone up to the next fork.
struct Lane {
  /// `to` is the number of vertices if the lane runs on to a leaf's name.
  Vertex from, to;
  bool is_curve;
  std::vector<int> rungs{};
};

/// A vertical line at a vertex: the last part of a curve, a fork, or the first part of a curve.
struct Rung {
  enum Kind : std::int8_t { landing = -1, fork = 0, takeoff = 1 };

  Vertex vertex;
  Kind kind;
  /// Those that it joins. The first is the one on which the vertex lies.
  std::vector<int> lanes;
};

/// A picture made of lanes and rungs. A crossing is a lane that passes through a rung, so two
/// orders decide them all: of the lanes from top to bottom, and of the vertices from left to right.
/// Any order of the lanes will do, even one in which the backbone crosses itself.
struct Lanes {
  /// Starts with the backbone's order and depths, and each curve beside its hybrid. A clade without
  /// hybrids is a single lane, so that nothing comes between its leaves. n log n steps.
  Lanes(const Network& network, const Backbone& backbone);

  /// Gives those clades their own lanes and forks, right of all else. Call it once.
  void open_clades(const Network& network, const Backbone& backbone);

  /// Places from left to right. Each column has three, one for each kind of rung.
  [[nodiscard]] int place_of(const Rung& rung) const { return 3 * column[rung.vertex] + rung.kind; }
  [[nodiscard]] int start_of(const Lane& lane) const {
    return 3 * column[lane.from] + int{lane.is_curve};
  }
  [[nodiscard]] int end_of(const Lane& lane) const {
    return 3 * column[lane.to] - int{lane.is_curve};
  }

  std::vector<Lane> lanes;
  std::vector<Rung> rungs;
  /// By vertex.
  std::vector<std::vector<int>> rungs_at;
  std::vector<int> lane_at;
  /// By arc.
  std::vector<int> lane_of;
  /// The lanes from top to bottom, and each one's position in that list.
  std::vector<int> from_top, rank;
  /// The vertices from left to right, without closed clades and leaves with one parent.
  std::vector<Vertex> from_left;
  /// By vertex: its position in that list. Those left out, and the names, come after all.
  std::vector<int> column;
};

/// Gives the backbone rows and layers that have just the crossings of `lanes`, in little space.
/// Its clades must be open.
/// Lanes times vertices steps at most.
void place_lanes(const Network& network, const Lanes& lanes, Backbone& backbone);

}  // namespace mulfold::drawing
