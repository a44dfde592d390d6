#include "arguments.hpp"
#include "mulfold/consensus/consensus.hpp"
#include "mulfold/io/distance_writer.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

Comparison comparison_of(const Records& records, const std::optional<Records>& others,
                         std::string_view metric, bool normalize, unsigned threads) {
  const CompareOptions options{metric_named(metric), normalize, thread_count(threads)};
  const std::vector<Record> rows = all_records(records, threads);
  std::vector<Record> columns;
  if (others) columns = others->is(records) ? rows : all_records(*others, threads);
  return unlocked([&](Notes* notes) {
    for (const Record& record : rows) note_if_unrooted(record, notes);
    for (const Record& record : columns) note_if_unrooted(record, notes);
    return others ? Comparison(rows, columns, options, notes) : Comparison(rows, options, notes);
  });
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
                       std::uint64_t budget, std::uint64_t max_size, bool merge_siblings,
                       unsigned threads) {
  const ConsensusOptions options{consensus_method_named(method),
                                 threshold,
                                 copies.value_or(Copies()),
                                 budget,
                                 max_size,
                                 merge_siblings};
  options.validate();
  const std::vector<Record> inputs = all_records(records, threads);
  return unlocked([&](Notes* notes) { return consensus(inputs, options, notes); },
                  /*shows_hints=*/true);
}

template <class... Arguments>
auto tree_only(Consensus (*function)(Arguments...)) {
  return [function](Arguments... arguments) { return function(arguments...).record(); };
}

template <class Function>
void def_consensus(nb::module_& module, const char* name, Function function, const char* doc) {
  const ConsensusOptions defaults;
  module.def(name, function, "records"_a, nb::kw_only(), "threshold"_a = nb::none(),
             "copies"_a = nb::none(), "method"_a = "auto", "budget"_a = defaults.budget,
             "max_size"_a = defaults.max_size, "merge_siblings"_a = false, "threads"_a = 0, doc);
}

void bind_consensus(nb::module_& module) {
  nb::class_<ClusterSupport>(module, "ClusterSupport", nb::is_final(),
                             "One cluster of a consensus.")
      .def_ro("vertices", &ClusterSupport::vertices, "The vertices that have it.")
      .def_ro("support", &ClusterSupport::support,
              "For 1, 2, ... copies; NaN if no input could show them.");
  nb::class_<Consensus>(module, "Consensus", nb::is_final(), "A consensus, and how it came about.")
      .def_prop_ro(
          "tree", [](const Consensus& self) { return self.record(); }, "What `consensus` gives.")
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
      "`threshold` keeps only clusters with more support, `copies` sets some names' numbers of\n"
      "leaves, and `merge_siblings` counts identical siblings in an input once. The method is\n"
      "auto, greedy or joining.");
  def_consensus(module, "consensus_details", consensus_of,
                "As `consensus`, with the copy numbers and the support of each copy.");
}

}  // namespace

void bind_comparing(nb::module_& module) {
  module.def(
      "distance",
      [](GivenNetwork a, GivenNetwork b, std::string_view metric, bool normalize) {
        return unlocked([&, one = a.record(), other = b.record()](Notes* notes) {
          note_if_unrooted(one, notes);
          note_if_unrooted(other, notes);
          return distance(one.network, other.network, {metric_named(metric), normalize});
        });
      },
      "a"_a, "b"_a, nb::kw_only(), "metric"_a = "nested", "normalize"_a = false,
      ("By one of the metrics " + listed(metric_names()) +
       ".\n\nWith `normalize`, it is from 0 to 1.")
          .c_str());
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
