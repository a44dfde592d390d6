#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/cluster_index.hpp"

namespace mulfold {

/// The gap between two subtrees is the number of clusters that one has more often than the other.
/// Near-equal subtrees differ all the way down to their last difference, so what is known of a
/// pair is kept for the pairs above it. The table may grow, and has no vertex with one child.
class ClusterGaps {
 public:
  ClusterGaps(const SubtreeTable& table, const ClusterIndex& clusters)
      : table_(table), clusters_(clusters) {}

  /// Equal if the gap is 0. Constant time for each subtree of the table.
  [[nodiscard]] std::uint64_t fingerprint(SubtreeId id);

  /// At most the gap, and near it if it is small. Constant time, and 64 bytes, for each subtree of
  /// the table.
  [[nodiscard]] std::uint32_t quick_bound(SubtreeId a, SubtreeId b);

  /// The gap over `scale`, or nothing if that is above `most`. It costs the parts in which the two
  /// differ, but seldom those within an earlier pair unless there is a result.
  [[nodiscard]] std::optional<double> within(SubtreeId a, SubtreeId b, double scale, double most);

 private:
  struct Summary {
    std::uint64_t leaves, fingerprint;
  };
  // The numbers of clusters with each hash, modulo 256.
  using Sketch = std::array<std::uint8_t, 64>;
  // How much more often the first of a pair holds a subtree than the second does.
  struct Surplus {
    std::uint64_t leaves;
    SubtreeId cluster, id;
    std::int64_t count;
  };
  struct Bound {
    SubtreeId low, high;
    std::int64_t least_gap;
  };
  struct Walk {
    std::int64_t least_gap = 0;
    bool is_exact = true;
    std::size_t steps = 0;
  };

  void extend();
  Walk walk(SubtreeId a, SubtreeId b, bool uses_bounds);
  void wait_for(SubtreeId id, std::int64_t count);
  void take_largest_cluster();
  [[nodiscard]] std::uint32_t bound_of_taken() const;
  void remember(const Bound& bound);

  const SubtreeTable& table_;
  const ClusterIndex& clusters_;
  std::vector<Summary> summaries_;
  std::vector<Sketch> sketches_;
  std::vector<Surplus> waiting_, taken_;
  std::vector<Bound> bounds_;
  detail::HashIndex bound_index_;
};

}  // namespace mulfold
