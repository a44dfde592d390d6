#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "mulfold/core/record.hpp"
#include "mulfold/distance/profiles.hpp"

namespace mulfold {

struct CompareOptions {
  Metric metric = Metric::nested;
  /// Divides by the sum of the two multisets' sizes, which gives 0 to 1.
  bool normalize = false;
  /// How many may prepare a `Comparison`. The distances are the same for any number.
  unsigned threads = 1;
};

/// The distance of one pair. Costs and throws as `Profiler::add` does.
[[nodiscard]] double distance(const Network& a, const Network& b,
                              const CompareOptions& options = {});

struct Neighbor {
  std::size_t column;
  double distance;
};

/// A matrix of distances whose rows are computed on demand, from any number of threads at once.
/// Memory is linear in the records, which need not outlive it. Accessors take constant time,
/// except that the first to ask for subtrees or profiles may pay for `Profiler::add` of each
/// record.
class Comparison {
 public:
  /// All pairs of `records`. Costs and throws as `Profiler::add` does for each. With `notes`, it
  /// warns if they have different sets of names, and if two that are not isomorphic are at distance
  /// 0, at the cost of `isomorphic` for each record that has another's profile.
  explicit Comparison(std::span<const Record> records, const CompareOptions& options = {},
                      Notes* notes = nullptr);

  /// Each of `rows` against each of `columns`. Warns, costs and throws as for all pairs.
  Comparison(std::span<const Record> rows, std::span<const Record> columns,
             const CompareOptions& options = {}, Notes* notes = nullptr);

  [[nodiscard]] std::size_t row_count() const;
  [[nodiscard]] std::size_t column_count() const;

  /// How many rows are worth a task of their own.
  [[nodiscard]] std::size_t rows_per_task() const { return 1 + 65536 / (column_count() + 1); }

  [[nodiscard]] const CompareOptions& options() const;
  [[nodiscard]] const SubtreeTable& subtrees() const;
  /// Its name in 0.1.0.
  [[nodiscard]] const SubtreeTable& classes() const { return subtrees(); }

  /// Both give the records' names if all on that side differ, and otherwise their numbers.
  [[nodiscard]] const std::vector<std::string>& row_labels() const;
  [[nodiscard]] const std::vector<std::string>& column_labels() const;

  [[nodiscard]] std::span<const std::uint64_t> row_numbers() const;
  [[nodiscard]] std::span<const std::uint64_t> column_numbers() const;

  /// Both throw `Error` for an index out of range.
  [[nodiscard]] const Profile& row_profile(std::size_t row) const;
  [[nodiscard]] const Profile& column_profile(std::size_t column) const;

  /// One entry, in time linear in the two profiles. Throws `Error` for an index out of range.
  [[nodiscard]] double at(std::size_t row, std::size_t column) const;

  /// A whole row, much faster than entry by entry: linear in its profile and the columns, plus the
  /// departures from the columns' majority that each shares with it. Throws as `at` does.
  [[nodiscard]] std::vector<double> row(std::size_t row) const;

  /// The same before any division by sizes. Costs and throws as `row`.
  [[nodiscard]] Column<std::uint32_t> unscaled_row(std::size_t row) const;

  /// Up to `count` columns, nearest first and ties in their order. Among all pairs, a record is
  /// not its own neighbor. Costs and throws as `row`, plus O(log count) for each column.
  [[nodiscard]] std::vector<Neighbor> nearest(std::size_t row, std::size_t count) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

/// Calls `work` with each row's number, in any order and on several threads. Linear in the rows.
void for_each_row(const Comparison& comparison, unsigned threads,
                  const std::function<void(std::size_t)>& work);

/// The whole matrix, row by row, at the cost of `Comparison::row` for each.
[[nodiscard]] Column<double> full_distances(const Comparison& comparison, unsigned threads = 1);

/// The part above the diagonal, row by row, which is SciPy's condensed form. Costs as
/// `full_distances` does. Throws `Error` unless the matrix is square.
[[nodiscard]] Column<double> condensed_distances(const Comparison& comparison,
                                                 unsigned threads = 1);

}  // namespace mulfold
