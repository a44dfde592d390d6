#include "mulfold/classes/code_class.hpp"
#include "mulfold/classes/measures.hpp"
#include "mulfold/io/distinct.hpp"
#include "records.hpp"
#include "trees.hpp"

namespace mulfold::python {

/// One row of `check`. A code has no measures.
struct CheckRow {
  /// The rows of one call share it.
  std::shared_ptr<const std::vector<AnyClass>> classes;
  std::optional<std::array<std::uint32_t, measure_names.size()>> measures{};
  /// By place in `classes`.
  Column<char> holds{};
};

}  // namespace mulfold::python

template <>
struct nanobind::detail::type_caster<mulfold::python::CheckRow> {
  NB_TYPE_CASTER(mulfold::python::CheckRow, const_name("dict[str, int]"))

  // The names are constants, so all rows can share their strings. These are never freed.
  static handle key(std::string_view name) {
    static std::unordered_map<const char*, handle> keys;
    handle& known = keys[name.data()];
    if (!known) known = cast(name).release();
    return known;
  }

  // Rows differ little, so mending the last dict and copying it is several times faster than
  // filling a new one.
  static handle from_cpp(const Value& row, rv_policy /*policy*/, cleanup_list* /*cleanup*/) {
    static Value& last = *new Value;
    static dict& entries = *new dict;
    const bool is_anew = std::exchange(last.classes, nullptr) != row.classes;
    if (is_anew) entries.clear();
    for (std::size_t i = 0; row.measures && i < row.measures->size(); ++i) {
      if (is_anew || !last.measures || (*row.measures)[i] != (*last.measures)[i])
        entries[key(mulfold::measure_names[i])] = (*row.measures)[i];
    }
    for (std::size_t i = 0; i < row.holds.size(); ++i) {
      if (is_anew || row.holds[i] != last.holds[i])
        entries[key(class_name((*row.classes)[i]))] = row.holds[i] != 0;
    }
    last = row;
    return PyDict_Copy(entries.ptr());
  }
};

namespace mulfold::python {
namespace {

Step<CheckRow> check_step(const std::optional<Words>& names) {
  const std::vector<NetworkClass> classes = names ? classes_of(names) : network_classes();
  const auto shared = std::make_shared<const std::vector<AnyClass>>(classes.begin(), classes.end());
  return [classes, shared](const Record& record, Notes*) {
    CheckRow row{shared, measures(record.network), Column<char>(classes.size())};
    const ClassSet found = mulfold::classes_of(record.network, classes);
    for (std::size_t i = 0; i < classes.size(); ++i)
      row.holds[i] = found[static_cast<std::size_t>(classes[i])] ? 1 : 0;
    return row;
  };
}

CheckRow check_code(const Code& code, const std::optional<Words>& names) {
  CheckRow row{std::make_shared<const std::vector<AnyClass>>(
      any_classes_named(names ? std::optional(with_commas(*names)) : std::nullopt, code.kind()))};
  return unlocked([&](Notes*) {
    for (const AnyClass each : *row.classes) row.holds.push_back(why_not(code, each) ? 0 : 1);
    return row;
  });
}

template <class Subject, class Class>
auto first_witness(const Subject& subject, const std::vector<Class>& classes) {
  return unlocked([&](Notes*) -> decltype(why_not(subject, Class())) {
    for (const Class each : classes) {
      if (auto witness = why_not(subject, each)) return witness;
    }
    return std::nullopt;
  });
}

std::vector<Record> filter_records(const Records& records, const Words& names, bool invert,
                                   unsigned threads) {
  const std::vector<NetworkClass> classes = classes_of(names);
  std::vector<Record> kept;
  Call(threads).each(records, [&](Record record, Result& result) {
    if (is_in_all(record.network, classes) != invert) result.keep(std::move(record), kept);
  });
  return kept;
}

Step<std::string> canon_step(bool hash) {
  return [hash](const Record& record, Notes* notes) {
    note_if_unrooted(record, notes);
    Canon form = canon(record.network, notes);
    return hash ? form.fingerprint() : std::move(form.text);
  };
}

using Census = std::vector<std::pair<std::uint64_t, Record>>;

std::variant<std::vector<Record>, Census> unique_records(const Records& records, bool count,
                                                         unsigned threads) {
  DistinctNetworks topologies;
  std::vector<Record> firsts;
  Call(threads).each(records, [&](Record record, Result& result) {
    note_if_unrooted(record, &result.notes);
    auto sighting = topologies.look_at(record.network);
    result.in_order = [&, sighting = std::move(sighting), record = std::move(record)]() mutable {
      if (topologies.add(record.network, sighting) == firsts.size())
        firsts.push_back(std::move(record));
    };
  });
  if (!count) return firsts;
  Census census;
  census.reserve(firsts.size());
  for (Record& first : firsts)
    census.emplace_back(topologies.counts()[census.size()], std::move(first));
  return census;
}

void bind_witnesses(nb::module_& module) {
  nb::class_<Witness>(module, "Witness", nb::is_final(), "Why a network is not in a class.")
      .def_ro("text", &Witness::text, "Points to each vertex by its tag, name or leaves.")
      .def_ro("vertices", &Witness::vertices, "The vertices at fault.")
      .def("__repr__", [](const Witness& self) { return "<Witness: " + self.text + '>'; });
  nb::class_<CodeFault>(module, "CodeFault", nb::is_final(), "Why a code is not in a class.")
      .def_ro("text", &CodeFault::text, "Names the condition, and shows the block.")
      .def_ro("condition", &CodeFault::condition, "A short name, such as EP1.")
      .def_ro("block", &CodeFault::block, "The position of the block at fault, if one is.")
      .def("__repr__", [](const CodeFault& self) { return "<CodeFault: " + self.text + '>'; });
  module.def(
      "why_not",
      [](GivenNetwork network, const Words& names) {
        return first_witness(network.record().network, classes_of(names));
      },
      "network"_a, "classes"_a, "A witness for the first class that it misses, or None.");
  module.def(
      "why_not",
      [](const Code& code, const Words& names) {
        return first_witness(code, any_classes_named(with_commas(names), code.kind()));
      },
      "code"_a, "classes"_a, "The same for a code, from its blocks alone.");
}

}  // namespace

void bind_classes(nb::module_& module) {
  module.def("check", check_code, "code"_a, nb::kw_only(), "classes"_a = nb::none(),
             "Whether a code is in each class, from its blocks alone.");
  def_for_each(module, "check", check_step,
               "A network's sizes and level, and whether it is in each class.", nb::kw_only(),
               "classes"_a = nb::none());
  module.def(
      "is_in",
      [](GivenNetwork network, const Words& names) {
        return unlocked([record = network.record(), classes = classes_of(names)](Notes*) {
          return is_in_all(record.network, classes);
        });
      },
      "network"_a, "classes"_a, "Whether it is in all of these classes.");
  bind_witnesses(module);
  bind_trees(module);
  module.def("filter", filter_records, "records"_a, "classes"_a, nb::kw_only(), "invert"_a = false,
             "threads"_a = 0,
             "The records that are in all of these classes, or with `invert` the others.");
  def_for_each(
      module, "canon", canon_step,
      "Text that is equal exactly for isomorphic networks, or with `hash` 32 hex digits of it.",
      nb::kw_only(), "hash"_a = false);
  module.def("unique", unique_records, "records"_a, nb::kw_only(), "count"_a = false,
             "threads"_a = 0,
             nb::sig("def unique(records: collections.abc.Iterable[Network | str], *, count: "
                     "typing.Literal[False] = False, threads: int = 0) -> list[Network]"),
             "The first record of each topology.");
  module.def("unique", unique_records, "records"_a, nb::kw_only(), "count"_a, "threads"_a = 0,
             nb::sig("def unique(records: collections.abc.Iterable[Network | str], *, count: "
                     "typing.Literal[True], threads: int = 0) -> list[tuple[int, Network]]"),
             "The same, each after the number of records with its topology.");
}

}  // namespace mulfold::python
