#pragma once

#include <cstdint>

#include "mulfold/core/subtree_table.hpp"

namespace mulfold {

/// A well-mixed 64-bit value for each number, the same on every platform: the output function of
/// SplitMix64.
[[nodiscard]] inline std::uint64_t scrambled(std::uint64_t number) {
  number += 0x9E3779B97F4A7C15U;
  number = (number ^ number >> 30U) * 0xBF58476D1CE4E5B9U;
  number = (number ^ number >> 27U) * 0x94D049BB133111EBU;
  return number ^ number >> 31U;
}

/// Tells which subtrees of a table have the same number of paths to each name. In a tree that is
/// the cluster, as a multiset. The numbers are never stored: a linear hash finds the candidates,
/// and big integers confirm them.
class ClusterIndex {
 public:
  /// Takes in the subtrees that the table has gained. Linear time, plus the parts in which two
  /// subtrees with one cluster differ.
  void extend(const SubtreeTable& table);

  /// The first subtree with the same cluster.
  [[nodiscard]] SubtreeId operator[](SubtreeId id) const { return first_[id]; }

  /// Adds a network to the table, and gives the cluster of each vertex.
  Column<SubtreeId> add(SubtreeTable& table, const Network& network);

 private:
  [[nodiscard]] bool have_same_cluster(const SubtreeTable& table, SubtreeId a, SubtreeId b) const;

  Column<SubtreeId> first_;
  Column<std::uint64_t> hash_;
  detail::HashIndex index_;
};

}  // namespace mulfold
