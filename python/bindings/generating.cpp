#include <algorithm>

#include "mulfold/generate/count.hpp"
#include "mulfold/generate/enumerate.hpp"
#include "mulfold/generate/sample.hpp"
#include "mulfold/generate/uniform.hpp"
#include "records.hpp"

namespace mulfold::python {

/// The kind whose members are lists. It has overloads of its own, so that each has one type.
struct ForestsKind {
  explicit operator std::string() const { return "forests"; }
};

}  // namespace mulfold::python

template <>
struct nanobind::detail::type_caster<mulfold::python::ForestsKind> {
  NB_TYPE_CASTER(mulfold::python::ForestsKind, const_name("typing.Literal['forests']"))

  bool from_python(handle source, unsigned /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    return isinstance<str>(source) &&
           PyUnicode_CompareWithASCIIString(source.ptr(), "forests") == 0;
  }
};

namespace mulfold::python {
namespace {

using ShardNumbers = std::pair<std::uint64_t, std::uint64_t>;

// Defines a function that takes the description of a family, and then `More` arguments.
template <class Kind = std::string, class Value, class... More, class... Extra>
void def_on_family(nb::module_& module, const char* name,
                   Value (*function)(const Family&, const SearchOptions&, More...),
                   const Extra&... extra) {
  const auto call = [function](const Kind& kind, std::uint64_t leaves, bool binary,
                               OptionalSize labels, bool all_labels, OptionalSize interior,
                               OptionalSize reticulations, const std::optional<Words>& classes,
                               ShardNumbers shard, bool force, More... more) {
    const FamilyRequest request{std::string(kind),
                                {leaves, interior, binary, reticulations, classes_of(classes)},
                                labels,
                                all_labels};
    return function(request.family(), {.shard = {shard.first, shard.second}, .force = force},
                    more...);
  };
  module.def(name, call, "kind"_a, nb::kw_only(), "leaves"_a, "binary"_a = false,
             "labels"_a = nb::none(), "all_labels"_a = false, "interior"_a = nb::none(),
             "reticulations"_a = nb::none(), "classes"_a = nb::none(),
             "shard"_a.sig("(1, 1)") = ShardNumbers(1, 1), "force"_a = false, extra...);
}

// The warning of a long run must not wait for its end.
SearchOptions warning_at_once(SearchOptions search, Notes* notes) {
  search.progress = [notes](std::uint64_t, double) {
    if (notes->empty()) return;
    const nb::gil_scoped_acquire lock;
    NoteLog().report(std::exchange(*notes, {}));
  };
  return search;
}

nb::int_ count_family(const Family& family, const SearchOptions& search, bool by_enumeration,
                      unsigned threads) {
  return big_integer(unlocked([&](Notes* notes) {
    return count(family, {warning_at_once(search, notes), by_enumeration, thread_count(threads)},
                 notes);
  }));
}

using Forest = std::vector<Record>;

template <class Member>
Member as_member(Record record) {
  if constexpr (std::is_same_v<Member, Forest>) {
    Forest trees;
    for (Network& tree : forest_trees(record.network)) {
      trees.push_back({.network = std::move(tree), .rooted = true});
    }
    return trees;
  } else {
    record.rooted = true;
    return record;
  }
}

template <class Member>
struct Members {
  Enumeration enumeration;
  bool is_in_use = false;

  static Members of(const Family& family, const SearchOptions& search) {
    return unlocked([&](Notes* notes) { return Members{Enumeration(family, search, notes)}; });
  }

  static void bind(nb::module_& module, const char* name, const char* doc) {
    nb::class_<Members>(module, name, nb::is_final(), doc)
        .def("__iter__", [](nb::handle_t<Members> self) { return self; })
        .def("__next__", &Members::next);
  }

  Member next() {
    const InUse guard(is_in_use);
    std::optional<Network> member = unlocked([&](Notes*) { return enumeration.next(); });
    if (!member) throw nb::stop_iteration();
    return as_member<Member>({std::move(*member)});
  }
};

struct Sampling {
  std::uint64_t seed, count;
  unsigned threads;

  // Each sample has about `size` vertices.
  [[nodiscard]] std::vector<Record> run(std::uint64_t size,
                                        const std::function<Network(Seed)>& sample) const {
    return Call(threads).networks(count, 10'000 / std::max<std::uint64_t>(size, 1),
                                  [&](std::size_t index, Result&) {
                                    return sample({seed, index});
                                  });
  }
};

void require_kind(std::string_view kind, std::string_view expected, bool uniform = false) {
  static const std::vector<std::string> kinds{"multrees", "genetrees", "networks", "forests"};
  if (std::ranges::count(kinds, kind) == 0)
    throw Error(cite(kind) + " is not one of " + listed(kinds));
  if (kind == "forests" && !uniform) throw Error("forests need uniform=True");
  if (kind != expected || uniform) throw nb::next_overload();
}

template <class Member>
std::vector<Member> sample_uniformly(const Family& family, const SearchOptions& search,
                                     bool uniform, std::uint64_t seed, std::uint64_t count,
                                     unsigned threads) {
  if (!uniform) throw Error("these arguments need uniform=True");
  const UniformSampler sampler = unlocked(
      [&](Notes* notes) { return UniformSampler(family, warning_at_once(search, notes), notes); });
  const std::uint64_t leaves = std::visit([](const auto& each) { return each.leaves; }, family);
  std::vector<Member> members;
  for (Record& drawn : Sampling{seed, count, threads}.run(
           leaves, [&](Seed each) { return sampler.sample(each); })) {
    members.push_back(as_member<Member>(std::move(drawn)));
  }
  return members;
}

std::vector<Record> sample_multrees(std::string_view kind, std::uint64_t leaves,
                                    double allopolyploidy, double autopolyploidy, bool lengths,
                                    bool uniform, std::uint64_t seed, std::uint64_t count,
                                    unsigned threads) {
  require_kind(kind, "multrees", uniform);
  const MulTreeModel model{leaves, allopolyploidy, autopolyploidy, lengths};
  return Sampling{seed, count, threads}.run(leaves,
                                            [&](Seed each) { return sample_multree(model, each); });
}

std::vector<Record> sample_gene_trees(std::string_view kind, GivenNetwork given, double loss,
                                      double duplication, double rearrangement, double loss_rate,
                                      double duplication_rate, double coalescent_unit,
                                      double retention, double bias, double missing,
                                      double error_length, double misroot, std::uint64_t seed,
                                      std::uint64_t count, unsigned threads) {
  require_kind(kind, "genetrees");
  const Record species = given.record();
  const GeneTreeModel model{
      loss,      duplication, rearrangement, loss_rate,    duplication_rate, coalescent_unit,
      retention, bias,        missing,       error_length, misroot};
  return Sampling{seed, count, threads}.run(species.network.vertex_count(), [&](Seed each) {
    return sample_gene_tree(species.network, model, each);
  });
}

std::vector<Record> sample_networks(std::string_view kind, std::uint64_t leaves,
                                    std::uint64_t reticulations, const OptionalText& classes,
                                    bool uniform, std::uint64_t seed, std::uint64_t count,
                                    unsigned threads) {
  require_kind(kind, "networks", uniform);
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

template <class Kind, class Member>
void def_uniform_sample(nb::module_& module, const char* doc) {
  def_on_family<Kind>(module, "sample", sample_uniformly<Member>, "uniform"_a, "seed"_a = 1,
                      "count"_a = 1, "threads"_a = 0, doc);
}

}  // namespace

void bind_generating(nb::module_& module) {
  def_on_family(module, "count", count_family, "by_enumeration"_a = false, "threads"_a = 0,
                "The exact number of multrees, of their forests, or of labelable networks.\n\n"
                "multrees and forests take `labels`; networks take `interior`, or `binary` and\n"
                "`reticulations`. `shard` is (I, N) for part I of N, and `force` starts even a run "
                "that could\n"
                "never finish.");
  Members<Record>::bind(module, "Enumeration",
                        "The members of a family, in a fixed order and in constant memory.");
  Members<Forest>::bind(module, "ForestEnumeration", "The same for forests, each a list of trees.");
  def_on_family<ForestsKind>(module, "enumerate", Members<Forest>::of,
                             "Streams each forest once, as a list of its trees.");
  def_on_family(module, "enumerate", Members<Record>::of,
                "Streams what `count` counts, each once.");
  def_uniform_sample<ForestsKind, Forest>(
      module, "Random forests, each a list of its trees. All have the same chance.");
  const MulTreeModel rates;
  def_sample(
      module, sample_multrees,
      "Random multrees, from speciation and polyploidy at these relative rates. Not uniform.",
      nb::kw_only(), "leaves"_a, "allopolyploidy"_a = rates.allopolyploidy,
      "autopolyploidy"_a = rates.autopolyploidy, "lengths"_a = true, "uniform"_a = false);
  def_sample(module, sample_gene_trees,
             "Random genetrees along a MUL-tree.\n\n"
             "`loss`, `duplication` and `rearrangement` are chances on each arc. The rates, "
             "`coalescent_unit`\n"
             "and `error_length` go by the tree's lengths. `retention` is the chance that a spare "
             "copy stays,\n"
             "`bias` that the safe copy is the first, `missing` that a species is left out, and "
             "`misroot`\n"
             "that the root moves.",
             "species"_a, nb::kw_only(), "loss"_a = 0.0, "duplication"_a = 0.0,
             "rearrangement"_a = 0.0, "loss_rate"_a = 0.0, "duplication_rate"_a = 0.0,
             "coalescent_unit"_a = 0.0, "retention"_a = 1.0, "bias"_a = 0.0, "missing"_a = 0.0,
             "error_length"_a = 0.0, "misroot"_a = 0.0);
  def_sample(module, sample_networks,
             "Random binary networks; `classes` may be tree-child or orchard. Not uniform.",
             nb::kw_only(), "leaves"_a, "reticulations"_a = 0, "classes"_a = nb::none(),
             "uniform"_a = false);
  def_uniform_sample<std::string, Record>(
      module,
      "With uniform=True, each of those that `count` counts has the same chance.\n\n"
      "Networks without `interior` are binary. The tables are built once for each call.");
}

}  // namespace mulfold::python
