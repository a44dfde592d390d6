#include <algorithm>

#include "mulfold/generate/count.hpp"
#include "mulfold/generate/enumerate.hpp"
#include "mulfold/generate/sample.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

using ShardNumbers = std::pair<std::uint64_t, std::uint64_t>;

// Defines a function that takes the description of a family, and then `More` arguments.
template <class Result, class... More, class... Extra>
void def_on_family(nb::module_& module, const char* name,
                   Result (*function)(const Family&, const SearchOptions&, More...),
                   const Extra&... extra) {
  const auto call = [function](const std::string& kind, std::uint64_t leaves, bool binary,
                               OptionalSize labels, bool all_labels, OptionalSize interior,
                               OptionalSize reticulations, const std::optional<Words>& classes,
                               ShardNumbers shard, bool force, More... more) {
    const FamilyRequest request{
        kind, {leaves, interior, binary, reticulations, classes_of(classes)}, labels, all_labels};
    return function(request.family(), {.shard = {shard.first, shard.second}, .force = force},
                    more...);
  };
  module.def(name, call, "kind"_a, nb::kw_only(), "leaves"_a, "binary"_a = false,
             "labels"_a = nb::none(), "all_labels"_a = false, "interior"_a = nb::none(),
             "reticulations"_a = nb::none(), "classes"_a = nb::none(),
             "shard"_a.sig("(1, 1)") = ShardNumbers(1, 1), "force"_a = false, extra...);
}

nb::int_ count_family(const Family& family, const SearchOptions& search, bool by_enumeration,
                      unsigned threads) {
  return big_integer(unlocked([&](Notes* notes) {
    return count(family, {search, by_enumeration, thread_count(threads)}, notes);
  }));
}

struct Members {
  Enumeration enumeration;
  bool is_in_use = false;

  Record next() {
    const InUse guard(is_in_use);
    std::optional<Network> member = unlocked([&](Notes*) { return enumeration.next(); });
    if (!member) throw nb::stop_iteration();
    return {std::move(*member)};
  }
};

Members enumerate_family(const Family& family, const SearchOptions& search) {
  return unlocked([&](Notes* notes) { return Members{Enumeration(family, search, notes)}; });
}

struct Sampling {
  std::uint64_t seed, count;
  unsigned threads;

  // Each sample has about `size` vertices.
  [[nodiscard]] std::vector<Record> run(std::uint64_t size,
                                        const std::function<Network(Seed)>& sample) const {
    std::vector<Record> records;
    const Unlocked scope;
    run_ranges_in_order(thread_count(threads), count, 10'000 / std::max<std::uint64_t>(size, 1),
                        [&](std::size_t begin, std::size_t end) -> Finish {
                          std::vector<Record> part;
                          for (std::size_t index = begin; index < end; ++index)
                            part.push_back({sample({seed, index})});
                          return [&records, part = std::move(part)] {
                            records.insert(records.end(), part.begin(), part.end());
                          };
                        });
    return records;
  }
};

void require_kind(std::string_view kind, std::string_view expected) {
  static const std::vector<std::string> kinds{"multrees", "genetrees", "networks"};
  if (std::ranges::count(kinds, kind) == 0)
    throw Error(cite(kind) + " is not one of " + listed(kinds));
  if (kind != expected) throw nb::next_overload();
}

std::vector<Record> sample_multrees(std::string_view kind, std::uint64_t leaves,
                                    double allopolyploidy, double autopolyploidy, bool lengths,
                                    std::uint64_t seed, std::uint64_t count, unsigned threads) {
  require_kind(kind, "multrees");
  const MulTreeModel model{leaves, allopolyploidy, autopolyploidy, lengths};
  return Sampling{seed, count, threads}.run(leaves,
                                            [&](Seed each) { return sample_multree(model, each); });
}

std::vector<Record> sample_gene_trees(std::string_view kind, const Record& species, double loss,
                                      double duplication, double rearrangement, std::uint64_t seed,
                                      std::uint64_t count, unsigned threads) {
  require_kind(kind, "genetrees");
  const GeneTreeModel model{loss, duplication, rearrangement};
  return Sampling{seed, count, threads}.run(species.network.vertex_count(), [&](Seed each) {
    return sample_gene_tree(species.network, model, each);
  });
}

std::vector<Record> sample_networks(std::string_view kind, std::uint64_t leaves,
                                    std::uint64_t reticulations, const OptionalText& classes,
                                    std::uint64_t seed, std::uint64_t count, unsigned threads) {
  require_kind(kind, "networks");
  const NetworkModel model{leaves, reticulations,
                           classes ? std::optional(class_named(*classes)) : std::nullopt};
  return Sampling{seed, count, threads}.run(leaves + reticulations,
                                            [&](Seed each) { return sample_network(model, each); });
}

template <class Function, class... Extra>
void def_sample(nb::module_& module, Function function, const char* doc, const Extra&... extra) {
  module.def("sample", function, "kind"_a, extra..., "seed"_a = 1, "count"_a = 1, "threads"_a = 0,
             doc);
}

}  // namespace

void bind_generating(nb::module_& module) {
  def_on_family(
      module, "count", count_family, "by_enumeration"_a = false, "threads"_a = 0,
      "The exact number of multrees or of labelable networks.\n\n"
      "multrees take `labels`; networks take `interior`, or `binary` and `reticulations`. `shard`\n"
      "is (I, N) for part I of N, and `force` starts even a run that could never finish.");
  nb::class_<Members>(module, "Enumeration", nb::is_final(),
                      "The members of a family, in a fixed order and in constant memory.")
      .def("__iter__", [](nb::handle_t<Members> self) { return self; })
      .def("__next__", &Members::next);
  def_on_family(module, "enumerate", enumerate_family, "Streams what `count` counts, each once.");
  const MulTreeModel rates;
  def_sample(module, sample_multrees,
             "Random multrees, from speciation and polyploidy at these relative rates.",
             nb::kw_only(), "leaves"_a, "allopolyploidy"_a = rates.allopolyploidy,
             "autopolyploidy"_a = rates.autopolyploidy, "lengths"_a = true);
  def_sample(module, sample_gene_trees,
             "Random genetrees along a MUL-tree, with these chances on each arc.", "species"_a,
             nb::kw_only(), "loss"_a = 0.0, "duplication"_a = 0.0, "rearrangement"_a = 0.0);
  def_sample(module, sample_networks,
             "Random binary networks; `classes` may be tree-child or orchard.", nb::kw_only(),
             "leaves"_a, "reticulations"_a = 0, "classes"_a = nb::none());
}

}  // namespace mulfold::python
