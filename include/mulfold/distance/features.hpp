#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "mulfold/distance/profiles.hpp"

namespace mulfold {

/// Subtrees in a form that can be stored: each is a leaf's name, or the positions of its children,
/// which are earlier and ascending.
using Vocabulary = std::vector<std::variant<std::string, std::vector<SubtreeId>>>;

/// The subtrees of the table, each at the position of its id. Linear time.
[[nodiscard]] Vocabulary vocabulary_of(const SubtreeTable& table);

/// A sparse matrix, row by row. There is a column for each subtree, and a last one for all the
/// subtrees that the vocabulary lacks.
struct Features {
  Column<std::int64_t> row_starts{0};
  Column<std::int32_t> columns, counts;
  std::size_t column_count = 0;
};

/// Counts each network's vertices by subtree. The L1 distance of two rows is the `nested` distance
/// if the vocabulary has all the subtrees of one of them, and otherwise at most that.
class FeatureCounter {
 public:
  /// The vocabulary grows to hold every subtree.
  FeatureCounter() = default;

  /// Linear time. Throws `Error` for a repeated subtree, an empty entry, or children out of order.
  explicit FeatureCounter(const Vocabulary& vocabulary);

  /// Costs and throws as `Profiler::add`, and throws `Error` beyond 2^31 subtrees or vertices.
  void add(const Network& network);

  /// The rows so far, in constant time.
  [[nodiscard]] Features release() &&;

 private:
  Profiler profiler_;
  std::optional<SubtreeId> known_;
  Features features_;
};

}  // namespace mulfold
