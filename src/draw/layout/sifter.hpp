#pragma once

#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "draw/layout/lanes.hpp"

namespace mulfold::drawing {

inline constexpr int crossing_cost = 64;
/// Two straight lines that cross are harder to read, and they may split a clade.
inline constexpr int bridge_surcharge = 48;
/// For a fork whose stem is not between its branches.
inline constexpr int lopsided_fork_cost = 80;

/// Improves the two orders of `Lanes`. It takes out one lane or vertex, finds in one pass what
/// each position would cost, and puts it back at one that is drawn by lot, most likely a cheap one.
class Sifter {
 public:
  /// Once it has done `most_work`, it moves nothing more.
  Sifter(const Network& network, Lanes& lanes, int seed, std::uint64_t most_work);

  /// Moves every lane and vertex; each move takes linear time at most. A position's chance falls
  /// by the share `1 / temperature` for each unit of cost.
  void sweep(double temperature);

  /// Rungs times lanes steps at most.
  [[nodiscard]] std::int64_t cost() const;
  /// About the nanoseconds spent so far, counted in steps so that results repeat.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  // The outermost lanes of a rung, and what it costs a straight lane to pass between them.
  struct Extent {
    int top, bottom, toll;
  };
  // `sign` is 1 where the lane starts, and -1 where it ends.
  struct LaneEnd {
    int lane, sign;
  };

  void index_columns();
  void measure(int rung, int left_out = -1);
  [[nodiscard]] std::pair<int, int> ranks_of(int rung) const;
  std::size_t draw_position();

  void sift_lane(int lane);
  void add_steps_through_rungs(const Lane& lane);
  void add_steps_of_rung(int rung, int lane, int first, int last);
  void move_lane(int from, int to);

  void sift_vertex(Vertex v);
  [[nodiscard]] int tolls_at(Vertex v, Vertex other) const;

  const Network& network_;
  Lanes& lanes_;
  std::mt19937 random_;
  /// By vertex.
  std::vector<std::vector<Vertex>> parents_;
  std::vector<std::vector<LaneEnd>> lane_ends_;
  /// From left to right, so that those along a lane are in one run. `slot_` has each rung's
  /// position, and `first_slot_` each column's.
  std::vector<Extent> extents_;
  std::vector<int> slot_, first_slot_;
  /// By rank: where the lane starts and ends, and what a fork pays extra for crossing it.
  std::vector<int> start_, end_, surcharge_;
  /// By rank: what it adds to the cost if the lane in hand goes from above that lane to below it.
  std::vector<int> steps_;
  /// By position on offer.
  std::vector<std::int64_t> costs_;
  std::vector<std::uint32_t> summed_chances_;
  /// By cost above the least. The last is 0.
  std::vector<std::uint32_t> chances_;
  std::uint64_t work_ = 0, most_work_;
};

}  // namespace mulfold::drawing
