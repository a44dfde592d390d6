#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "mulfold/compare/profiles.hpp"

namespace mulfold {

/// Classes in a form that can be stored: each is a leaf's name, or the positions of its children,
/// which are earlier and ascending.
using Vocabulary = std::vector<std::variant<std::string, std::vector<ClassId>>>;

[[nodiscard]] Vocabulary vocabulary_of(const ClassTable& table);

/// A sparse matrix, row by row. There is a column for each class, and a last one for all the
/// classes that the vocabulary lacks.
struct Features {
  Column<std::int64_t> row_starts{0};
  Column<std::int32_t> columns, counts;
  std::size_t column_count = 0;
};

/// Counts each network's vertices by class. The L1 distance of two rows is the `nested` distance
/// if the vocabulary has all the classes of one of them, and otherwise at most that.
class FeatureCounter {
 public:
  /// The vocabulary grows to hold every class.
  FeatureCounter() = default;

  /// Throws `Error` if the vocabulary repeats a class or has children out of order.
  explicit FeatureCounter(const Vocabulary& vocabulary);

  /// Costs and throws as `Profiler::add`, and throws `Error` beyond 2^31 classes or vertices.
  void add(const Network& network);

  [[nodiscard]] Features release() &&;

 private:
  Profiler profiler_;
  std::optional<ClassId> known_;
  Features features_;
};

}  // namespace mulfold
