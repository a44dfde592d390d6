#pragma once

#include <cstdint>

#include "mulfold/core/class_table.hpp"

namespace mulfold {

/// A well-mixed 64-bit value for each number, the same on every platform.
[[nodiscard]] std::uint64_t scrambled(std::uint64_t number);

/// Tells which classes of a table have the same number of paths to each name. In a tree that is
/// the cluster, as a multiset. The numbers are never stored: a linear hash finds the candidates,
/// and big integers confirm them.
class ClusterIndex {
 public:
  /// Takes in the classes that the table has gained. Linear time, plus the parts in which two
  /// classes with one cluster differ.
  void extend(const ClassTable& table);

  /// The first class with the same cluster.
  [[nodiscard]] ClassId operator[](ClassId id) const { return first_[id]; }

  /// Adds a network to the table, and gives the cluster of each vertex.
  Column<ClassId> add(ClassTable& table, const Network& network);

 private:
  [[nodiscard]] bool have_same_cluster(const ClassTable& table, ClassId a, ClassId b) const;

  Column<ClassId> first_;
  Column<std::uint64_t> hash_;
  detail::HashIndex index_;
};

}  // namespace mulfold
