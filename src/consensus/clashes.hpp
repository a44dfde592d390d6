#pragma once

#include <span>
#include <vector>

#include "consensus/gene_trees.hpp"

namespace mulfold {

/// Two clusters clash if there are too few leaves to keep them apart, and neither holds the other.
struct Overlap {
  std::uint32_t size = 0;
  bool is_forced = false;

  [[nodiscard]] bool is_clash(std::size_t first_size, std::size_t second_size) const {
    return is_forced && (first_size == second_size || size != std::min(first_size, second_size));
  }
};

/// Compares one cluster with all those of a tree. The leaves lie in a row, with each vertex's
/// largest child first, so that most clusters only add to the one before.
class ClashScan {
 public:
  /// Linear time.
  explicit ClashScan(const Network& tree);

  [[nodiscard]] std::span<const NameId> names_below(Vertex v) const {
    return std::span(row_).subspan(begin_[v], size_[v]);
  }

  /// The vertices that clash with a cluster, in a consensus with these leaves. O(n log n), and
  /// linear on a ladder, plus the number of names.
  [[nodiscard]] std::vector<Vertex> clashing(std::span<const NameId> cluster,
                                             const LeafCounts& leaves) const;

 private:
  std::vector<NameId> row_;
  std::vector<std::uint32_t> begin_, size_;
  // The interior vertices. Those with one beginning come together, the smallest first.
  std::vector<Vertex> order_;
};

}  // namespace mulfold
