#include "mulfold/compare/comparison.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "compare/comparison_notes.hpp"
#include "compare/profile_index.hpp"
#include "compare/requests.hpp"

namespace mulfold {
namespace {

std::vector<Profile> profiles_of(std::span<const Record> records, Profiler& profiler) {
  std::vector<Profile> profiles;
  for (const Record& record : records) {
    profiles.push_back(at_place_of(record, [&] { return profiler.add(record.network); }));
  }
  return profiles;
}

std::vector<std::string> labels_of(std::span<const Record> records) {
  std::set<std::string_view> names{""};
  const bool has_names = std::all_of(records.begin(), records.end(), [&](const Record& record) {
    return names.insert(record.name).second;
  });
  std::vector<std::string> labels;
  for (const Record& record : records)
    labels.push_back(has_names ? record.name : std::to_string(record.number));
  return labels;
}

double scaled_distance(const Profile& a, const Profile& b, bool normalize) {
  return static_cast<double>(profile_distance(a, b)) /
         static_cast<double>(normalize ? profile_size(a) + profile_size(b) : 1);
}

const Profile& checked_profile(const std::vector<Profile>& profiles, std::size_t at,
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

struct Comparison::Data {
  Data(std::span<const Record> row_records, const std::span<const Record>* column_records,
       const CompareOptions& chosen, Notes* notes)
      : options(chosen),
        is_all_pairs(column_records == nullptr),
        profiler(options.metric),
        rows(profiles_of(row_records, profiler)),
        other_columns(is_all_pairs ? std::vector<Profile>()
                                   : profiles_of(*column_records, profiler)),
        index(columns()),
        row_labels(labels_of(row_records)),
        column_labels(is_all_pairs ? row_labels : labels_of(*column_records)) {
    for (const Profile& column : columns())
      column_sizes.push_back(static_cast<double>(profile_size(column)));
    if (notes == nullptr) return;
    const ComparedSide row_side{row_records, rows};
    const ComparedSide column_side{is_all_pairs ? row_records : *column_records, columns()};
    note_different_names(row_side, column_side, profiler.classes(), notes);
    note_false_zero(row_side, column_side, options.metric, notes);
  }

  [[nodiscard]] const std::vector<Profile>& columns() const {
    return is_all_pairs ? rows : other_columns;
  }

  CompareOptions options;
  bool is_all_pairs;
  Profiler profiler;
  std::vector<Profile> rows, other_columns;
  ProfileIndex index;
  std::vector<std::string> row_labels, column_labels;
  std::vector<double> column_sizes;
};

Comparison::Comparison(std::span<const Record> records, const CompareOptions& options, Notes* notes)
    : data_(std::make_shared<Data>(records, nullptr, options, notes)) {}

Comparison::Comparison(std::span<const Record> rows, std::span<const Record> columns,
                       const CompareOptions& options, Notes* notes)
    : data_(std::make_shared<Data>(rows, &columns, options, notes)) {}

std::size_t Comparison::row_count() const { return data_->rows.size(); }
std::size_t Comparison::column_count() const { return data_->columns().size(); }
const CompareOptions& Comparison::options() const { return data_->options; }
const std::vector<std::string>& Comparison::row_labels() const { return data_->row_labels; }
const std::vector<std::string>& Comparison::column_labels() const { return data_->column_labels; }
const ClassTable& Comparison::classes() const { return data_->profiler.classes(); }

const Profile& Comparison::row_profile(std::size_t row) const {
  return checked_profile(data_->rows, row, "row");
}

const Profile& Comparison::column_profile(std::size_t column) const {
  return checked_profile(data_->columns(), column, "column");
}

double Comparison::at(std::size_t row, std::size_t column) const {
  return scaled_distance(row_profile(row), column_profile(column), options().normalize);
}

std::vector<double> Comparison::row(std::size_t row) const {
  std::vector<std::uint32_t> counts(column_count());
  data_->index.distances(row_profile(row), counts);
  std::vector<double> result(counts.begin(), counts.end());
  if (options().normalize) {
    const auto size = static_cast<double>(profile_size(row_profile(row)));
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
    if (data_->is_all_pairs && column == row) continue;
    heap.push_back({column, distances[column]});
    std::push_heap(heap.begin(), heap.end(), is_nearer);
    if (heap.size() <= count) continue;
    std::pop_heap(heap.begin(), heap.end(), is_nearer);
    heap.pop_back();
  }
  std::sort_heap(heap.begin(), heap.end(), is_nearer);
  return heap;
}

}  // namespace mulfold
