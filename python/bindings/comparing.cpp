#include "mulfold/compare/consensus.hpp"
#include "mulfold/compare/distance_writer.hpp"
#include "numpy_array.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

Comparison comparison_of(const Records& records, const std::optional<Records>& others,
                         std::string_view metric, bool normalize, unsigned threads) {
  const CompareOptions options{metric_named(metric), normalize};
  const std::vector<Record> rows = all_records(records, threads);
  if (!others) return unlocked([&](Notes* notes) { return Comparison(rows, options, notes); });
  const std::vector<Record> columns = others->is(records) ? rows : all_records(*others, threads);
  return unlocked([&](Notes* notes) { return Comparison(rows, columns, options, notes); });
}

Array<double> compare_records(const Records& records, const std::optional<Records>& others,
                              std::string_view metric, bool normalize, unsigned threads) {
  const Comparison comparison = comparison_of(records, others, metric, normalize, threads);
  const auto fill = others ? full_distances : condensed_distances;
  Column<double> values = unlocked([&](Notes*) { return fill(comparison, thread_count(threads)); });
  if (!others) return array_of(std::move(values));
  return array_of(std::move(values), {comparison.row_count(), comparison.column_count()});
}

std::pair<Array<std::int64_t>, Array<double>> nearest_records(const Records& records,
                                                              std::size_t count,
                                                              const std::optional<Records>& others,
                                                              std::string_view metric,
                                                              bool normalize, unsigned threads) {
  DistanceOutput{.nearest = count}.validate();
  const Comparison comparison = comparison_of(records, others, metric, normalize, threads);
  const std::size_t rows = comparison.row_count();
  count = std::min(count, comparison.column_count() - (others || rows == 0 ? 0 : 1));
  Column<std::int64_t> columns(rows * count);
  Column<double> distances(rows * count);
  {
    const Unlocked scope;
    for_each_row(comparison, thread_count(threads), [&](std::size_t row) {
      for (std::size_t at = row * count;
           const Neighbor& neighbor : comparison.nearest(row, count)) {
        columns[at] = static_cast<std::int64_t>(neighbor.column);
        distances[at++] = neighbor.distance;
      }
    });
  }
  return {array_of(std::move(columns), {rows, count}),
          array_of(std::move(distances), {rows, count})};
}

Consensus consensus_of(const Records& records, std::optional<double> threshold,
                       const std::optional<Copies>& copies, std::string_view method,
                       std::uint64_t budget, std::uint64_t max_size, unsigned threads) {
  const ConsensusOptions options{consensus_method_named(method), threshold,
                                 copies.value_or(Copies()), budget, max_size};
  options.validate();
  const std::vector<Record> inputs = all_records(records, threads);
  return unlocked([&](Notes* notes) { return consensus(inputs, options, notes); });
}

template <class... Arguments>
auto tree_only(Consensus (*function)(Arguments...)) {
  return [function](Arguments... arguments) { return Record{function(arguments...).tree}; };
}

template <class Function>
void def_consensus(nb::module_& module, const char* name, Function function, const char* doc) {
  const ConsensusOptions defaults;
  module.def(name, function, "records"_a, nb::kw_only(), "threshold"_a = nb::none(),
             "copies"_a = nb::none(), "method"_a = "auto", "budget"_a = defaults.budget,
             "max_size"_a = defaults.max_size, "threads"_a = 0, doc);
}

void bind_consensus(nb::module_& module) {
  nb::class_<ClusterSupport>(module, "ClusterSupport", nb::is_final(),
                             "One cluster of a consensus.")
      .def_ro("vertices", &ClusterSupport::vertices, "The vertices that have it.")
      .def_ro("support", &ClusterSupport::support,
              "For 1, 2, ... copies; NaN if no input could show them.");
  nb::class_<Consensus>(module, "Consensus", nb::is_final(), "A consensus, and how it came about.")
      .def_prop_ro(
          "tree", [](const Consensus& self) { return Record{self.tree}; },
          "What `consensus` gives.")
      .def_ro("copies", &Consensus::copies, "How many leaves have each name.")
      .def_ro("clusters", &Consensus::clusters, "The support of each cluster.")
      .def_prop_ro(
          "method",
          [](const Consensus& self) {
            return consensus_method_names()[static_cast<std::size_t>(self.method)];
          },
          "greedy or joining.")
      .def_ro("undecided", &Consensus::undecided,
              "The clusters left out only because the budget ran out.");
  def_consensus(
      module, "consensus", tree_only(consensus_of),
      "One MUL-tree from rooted gene trees, its interior vertices named by their support.\n\n"
      "`threshold` keeps only clusters with more support, and `copies` sets some names' numbers "
      "of\n"
      "leaves. The method is auto, greedy or joining.");
  def_consensus(module, "consensus_details", consensus_of,
                "As `consensus`, with the copy numbers and the support of each copy.");
}

}  // namespace

void bind_comparing(nb::module_& module) {
  module.def(
      "distance",
      [](const Record& a, const Record& b, std::string_view metric, bool normalize) {
        return unlocked([&](Notes*) {
          return distance(a.network, b.network, {metric_named(metric), normalize});
        });
      },
      "a"_a, "b"_a, nb::kw_only(), "metric"_a = "nested", "normalize"_a = false,
      "The nested, mu or cluster distance; with `normalize`, from 0 to 1.");
  module.def("compare", compare_records, "records"_a, "others"_a = nb::none(), nb::kw_only(),
             "metric"_a = "nested", "normalize"_a = false, "threads"_a = 0,
             "All pairs in SciPy's condensed form, or a matrix of `records` by `others`.");
  module.def("nearest", nearest_records, "records"_a, "count"_a, "others"_a = nb::none(),
             nb::kw_only(), "metric"_a = "nested", "normalize"_a = false, "threads"_a = 0,
             "The positions of each record's `count` nearest, among the rest or `others`, and "
             "their distances.");
  bind_consensus(module);
}

}  // namespace mulfold::python
