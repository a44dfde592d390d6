#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "mulfold/compare/profiles.hpp"
#include "mulfold/io/record.hpp"

namespace mulfold {

struct CompareOptions {
  Metric metric = Metric::nested;
  /// Divides by the sum of the two multisets' sizes, which gives 0 to 1.
  bool normalize = false;
};

/// The distance of one pair. Costs and throws as `Profiler::add` does.
[[nodiscard]] double distance(const Network& a, const Network& b,
                              const CompareOptions& options = {});

struct Neighbor {
  std::size_t column;
  double distance;
};

/// A matrix of distances whose rows are computed on demand, from any number of threads at once.
/// Memory is linear in the records, which need not outlive it.
class Comparison {
 public:
  /// All pairs of `records`. Warns if they have different sets of names, and if two that are not
  /// isomorphic are at distance 0; without `notes` neither is tested.
  /// Costs and throws as `Profiler::add` does for each record.
  explicit Comparison(std::span<const Record> records, const CompareOptions& options = {},
                      Notes* notes = nullptr);

  /// The same for each of `rows` against each of `columns`.
  Comparison(std::span<const Record> rows, std::span<const Record> columns,
             const CompareOptions& options = {}, Notes* notes = nullptr);

  [[nodiscard]] std::size_t row_count() const;
  [[nodiscard]] std::size_t column_count() const;

  [[nodiscard]] const CompareOptions& options() const;
  [[nodiscard]] const ClassTable& classes() const;

  /// The records' names if all on that side have different ones, and otherwise their numbers.
  [[nodiscard]] const std::vector<std::string>& row_labels() const;
  [[nodiscard]] const std::vector<std::string>& column_labels() const;

  /// These, and all below, throw `Error` for an index out of range.
  [[nodiscard]] const Profile& row_profile(std::size_t row) const;
  [[nodiscard]] const Profile& column_profile(std::size_t column) const;

  /// One entry, by a merge of two profiles.
  [[nodiscard]] double at(std::size_t row, std::size_t column) const;

  /// A whole row, much faster than entry by entry: constant time for each column, plus the
  /// departures from the columns' majority that it shares with this row.
  [[nodiscard]] std::vector<double> row(std::size_t row) const;

  /// Up to `count` columns, nearest first and ties in their order. Among all pairs, a record is
  /// not its own neighbor.
  [[nodiscard]] std::vector<Neighbor> nearest(std::size_t row, std::size_t count) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace mulfold
