#include "mulfold/distance/comparison.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <set>
#include <tuple>

#include "core/record.hpp"
#include "distance/comparison_notes.hpp"
#include "distance/profile_index.hpp"
#include "distance/tree_clusters.hpp"
#include "mulfold/core/parallel.hpp"

namespace mulfold {
namespace {

double scaled_distance(const Profile& a, const Profile& b, bool normalize) {
  return static_cast<double>(profile_distance(a, b)) /
         static_cast<double>(normalize ? profile_size(a) + profile_size(b) : 1);
}

const Profile& checked_profile(std::span<const Profile> profiles, std::size_t at,
                               const std::string& kind) {
  if (at < profiles.size()) return profiles[at];
  throw Error("there is no " + kind + " " + std::to_string(at) + " among " +
              counted(profiles.size(), kind) + ", numbered from 0");
}

}  // namespace

double distance(const Network& a, const Network& b, const CompareOptions& options) {
  Profiler profiler(options.metric);
  const Profile first = profiler.add(a);
  return scaled_distance(first, profiler.add(b), options.normalize);
}

// What is kept of the rows, or of the columns.
struct KeptSide {
  KeptSide(std::span<const Record> records, std::size_t first_profile) : first(first_profile) {
    std::set<std::string_view> names{""};
    const bool has_names = std::ranges::all_of(
        records, [&](const Record& record) { return names.insert(record.name).second; });
    for (const Record& record : records) {
      labels.push_back(has_names ? record.name : std::to_string(record.number));
      numbers.push_back(record.number);
    }
  }

  /// Its share of the profiles of both sides.
  [[nodiscard]] std::span<const Profile> in(std::span<const Profile> profiles) const {
    return profiles.subspan(first, labels.size());
  }

  std::size_t first;
  std::vector<std::string> labels;
  std::vector<std::uint64_t> numbers;
};

struct Comparison::Data {
  using Records = std::span<const Record>;

  Data(Records row_records, const Records* column_records, const CompareOptions& chosen,
       Notes* notes)
      : options(chosen),
        rows(row_records, 0),
        other_columns(column_records != nullptr
                          ? std::make_optional<KeptSide>(*column_records, row_records.size())
                          : std::nullopt),
        profiler(options.metric) {
    const std::array sides{row_records, other_columns ? *column_records : Records()};
    // Trees with brief profiles have the same names, and are equal at distance 0: nothing to note.
    if (!try_brief_profiles(sides)) {
      profiles = profiles_of(sides, profiler);
      if (notes != nullptr) add_notes(sides, notes);
    }
    index = ProfileIndex(columns().in(profiles));
    for (const Profile& column : columns().in(profiles))
      column_sizes.push_back(static_cast<double>(profile_size(column)));
  }

  static std::vector<Profile> profiles_of(std::span<const Records> sides, Profiler& profiler) {
    std::vector<Profile> result;
    for (const Records side : sides) {
      for (const Record& record : side)
        result.push_back(at_place_of(record, [&] { return profiler.add(record.network); }));
    }
    return result;
  }

  bool try_brief_profiles(std::span<const Records> sides) {
    if (options.metric != Metric::cluster) return false;
    std::vector<Network> trees;
    for (const Records side : sides) {
      for (const Record& record : side) trees.push_back(record.network);
    }
    auto brief = brief_cluster_profiles(trees, options.threads);
    if (!brief) return false;
    profiles = std::move(*brief);
    brief_trees = std::move(trees);
    return true;
  }

  void add_notes(std::span<const Records> sides, Notes* notes) const {
    const Records column_records = sides[other_columns ? 1 : 0];
    const auto note_names = [&](std::span<const Profile> all, const Profiler& maker) {
      note_different_names({sides[0], rows.in(all)}, {column_records, columns().in(all)},
                           maker.subtrees(), notes);
    };
    if (options.metric == Metric::extended_mu) {
      Profiler plain;  // In this metric a leaf that is a hybrid does not look like a leaf.
      note_names(profiles_of(sides, plain), plain);
    } else {
      note_names(profiles, profiler);
    }
    note_false_zero({sides[0], rows.in(profiles)}, {column_records, columns().in(profiles)},
                    options.metric, notes);
  }

  /// Those whose ids are the profiler's subtrees.
  [[nodiscard]] std::span<const Profile> full_profiles() const {
    if (brief_trees.empty()) return profiles;
    std::call_once(has_late_profiles, [&] {
      late_profiles.clear();
      for (const Network& tree : brief_trees) late_profiles.push_back(profiler.add(tree));
    });
    return late_profiles;
  }

  [[nodiscard]] const KeptSide& columns() const { return other_columns ? *other_columns : rows; }
  [[nodiscard]] const Profile& row(std::size_t at) const {
    return checked_profile(rows.in(profiles), at, "row");
  }

  CompareOptions options;
  KeptSide rows;
  /// Empty if the rows are compared with each other.
  std::optional<KeptSide> other_columns;
  /// Of the rows, and then of any other columns.
  std::vector<Profile> profiles;
  ProfileIndex index;
  std::vector<double> column_sizes;
  /// If the profiles are brief, the trees wait here until someone asks for the full ones.
  std::vector<Network> brief_trees;
  mutable Profiler profiler;
  mutable std::vector<Profile> late_profiles;
  mutable std::once_flag has_late_profiles;
};

Comparison::Comparison(std::span<const Record> records, const CompareOptions& options, Notes* notes)
    : data_(std::make_shared<Data>(records, nullptr, options, notes)) {}

Comparison::Comparison(std::span<const Record> rows, std::span<const Record> columns,
                       const CompareOptions& options, Notes* notes)
    : data_(std::make_shared<Data>(rows, &columns, options, notes)) {}

std::size_t Comparison::row_count() const { return data_->rows.labels.size(); }
std::size_t Comparison::column_count() const { return data_->columns().labels.size(); }
const CompareOptions& Comparison::options() const { return data_->options; }
const std::vector<std::string>& Comparison::row_labels() const { return data_->rows.labels; }
const std::vector<std::string>& Comparison::column_labels() const {
  return data_->columns().labels;
}
std::span<const std::uint64_t> Comparison::row_numbers() const { return data_->rows.numbers; }
std::span<const std::uint64_t> Comparison::column_numbers() const {
  return data_->columns().numbers;
}

const SubtreeTable& Comparison::subtrees() const {
  static_cast<void>(data_->full_profiles());
  return data_->profiler.subtrees();
}

const Profile& Comparison::row_profile(std::size_t row) const {
  return checked_profile(data_->rows.in(data_->full_profiles()), row, "row");
}

const Profile& Comparison::column_profile(std::size_t column) const {
  return checked_profile(data_->columns().in(data_->full_profiles()), column, "column");
}

double Comparison::at(std::size_t row, std::size_t column) const {
  return scaled_distance(data_->row(row),
                         checked_profile(data_->columns().in(data_->profiles), column, "column"),
                         options().normalize);
}

Column<std::uint32_t> Comparison::unscaled_row(std::size_t row) const {
  Column<std::uint32_t> counts(column_count());
  data_->index.distances(data_->row(row), counts);
  return counts;
}

std::vector<double> Comparison::row(std::size_t row) const {
  const Column<std::uint32_t> counts = unscaled_row(row);
  std::vector<double> result(counts.begin(), counts.end());
  if (options().normalize) {
    const auto size = static_cast<double>(profile_size(data_->row(row)));
    for (std::size_t i = 0; i < result.size(); ++i) result[i] /= size + data_->column_sizes[i];
  }
  return result;
}

std::vector<Neighbor> Comparison::nearest(std::size_t row, std::size_t count) const {
  const auto is_nearer = [](const Neighbor& a, const Neighbor& b) {
    return std::tie(a.distance, a.column) < std::tie(b.distance, b.column);
  };
  const std::vector<double> distances = this->row(row);
  std::vector<Neighbor> heap;
  for (std::size_t column = 0; column < distances.size() && count > 0; ++column) {
    if (heap.size() == count && distances[column] >= heap.front().distance) continue;
    if (!data_->other_columns && column == row) continue;
    heap.push_back({column, distances[column]});
    std::push_heap(heap.begin(), heap.end(), is_nearer);
    if (heap.size() <= count) continue;
    std::pop_heap(heap.begin(), heap.end(), is_nearer);
    heap.pop_back();
  }
  std::sort_heap(heap.begin(), heap.end(), is_nearer);
  return heap;
}

void for_each_row(const Comparison& comparison, unsigned threads,
                  const std::function<void(std::size_t)>& work) {
  run_ranges_in_order(threads, comparison.row_count(), comparison.rows_per_task(),
                      [&](std::size_t begin, std::size_t end) {
                        for (std::size_t row = begin; row < end; ++row) work(row);
                        return Finish();
                      });
}

Column<double> full_distances(const Comparison& comparison, unsigned threads) {
  Column<double> values(comparison.row_count() * comparison.column_count());
  for_each_row(comparison, threads, [&](std::size_t row) {
    std::ranges::copy(comparison.row(row), values.data() + row * comparison.column_count());
  });
  return values;
}

Column<double> condensed_distances(const Comparison& comparison, unsigned threads) {
  const std::size_t n = comparison.row_count();
  if (n != comparison.column_count()) throw Error("only a square matrix has a condensed form");
  Column<double> values(n * (n - 1) / 2);
  for_each_row(comparison, threads, [&](std::size_t row) {
    const std::vector<double> distances = comparison.row(row);
    std::ranges::copy(std::span(distances).subspan(row + 1),
                      values.data() + row * (2 * n - row - 1) / 2);
  });
  return values;
}

}  // namespace mulfold
