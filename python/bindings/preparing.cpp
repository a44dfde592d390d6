#include "preparing.hpp"

#include "mulfold/io/format/options.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

mulfold::LeafNames leaf_names_in(const GivenNames::value_type& given) {
  if (const auto* list = std::get_if<1>(&given)) return {list->begin(), list->end()};
  if (const auto* set = std::get_if<2>(&given)) return {set->begin(), set->end()};
  return unlocked([&](Notes* notes) {
    const Path* path = std::get_if<Path>(&given);
    return path != nullptr ? read_names(Input::file(*path), notes)
                           : names_in_list_or_file(std::get<std::string>(given), notes);
  });
}

Step<Record> root_step(std::string_view rule, const std::optional<Words>& outgroup) {
  const RootRule chosen = root_rule_named(rule);
  const auto names = outgroup ? names_in(*outgroup) : std::vector<std::string>();
  validate_rooting(chosen, names);
  return
      [=](Record record, Notes* notes) { return root_by(std::move(record), chosen, names, notes); };
}

Step<Record> collapse_step(std::optional<double> below, std::optional<double> shorter) {
  const CollapseOptions options{below, shorter};
  options.validate();
  return [=](Record record, Notes* notes) { return collapse(std::move(record), options, notes); };
}

Record prune_one(GivenNetwork network, const GivenNames& keep, const GivenNames& drop) {
  return unlocked([record = network.record(), selection = selection_of(keep, drop)](Notes* notes) {
    UnseenNames unseen(selection);
    unseen.see(record.network);
    unseen.warn(notes);
    return prune(record, selection, notes);
  });
}

// A name is unknown only if none of the records has it.
std::vector<Record> prune_each(const Records& records, const GivenNames& keep,
                               const GivenNames& drop, unsigned threads) {
  const Selection selection = selection_of(keep, drop);
  UnseenNames unseen(selection);
  std::vector<Record> all;
  Call(threads).each(records, [&](const Record& record, Result& result) {
    result.in_order = [&, whole = record.network,
                       pruned = prune(record, selection, &result.notes)] {
      unseen.see(whole);
      all.push_back(pruned);
    };
  });
  return unlocked([&](Notes* notes) {
    unseen.warn(notes);
    return std::move(all);
  });
}

}  // namespace

Selection selection_of(const GivenNames& keep, const GivenNames& drop) {
  Selection selection;
  if (keep) selection.keep = leaf_names_in(*keep);
  if (drop) selection.drop = leaf_names_in(*drop);
  return selection;
}

void bind_preparing(nb::module_& module) {
  def_for_each(module, "root", root_step,
               "Roots it at the outgroup if that can be done, and otherwise by the rule.\n\n"
               "The rule is ranked (at the first of the outgroup's names that is there),\n"
               "midpoint or duplications.",
               "rule"_a, nb::kw_only(), "outgroup"_a = nb::none());
  module.def("prune", prune_one, "network"_a, nb::kw_only(), "keep"_a = nb::none(),
             "drop"_a = nb::none(),
             "Leaves only the leaves in `keep` that are not in `drop`, and adds lengths up.\n\n"
             "Each is a list or set of names, a text with commas, or the path of a file.");
  module.def("prune", prune_each, "records"_a, nb::kw_only(), "keep"_a = nb::none(),
             "drop"_a = nb::none(), "threads"_a = 0, "The same for each record.");
  def_for_each(
      module, "collapse", collapse_step,
      "Contracts interior arcs with support `below` one limit, or `shorter` than the other.",
      nb::kw_only(), "below"_a = nb::none(), "shorter"_a = nb::none());
}

}  // namespace mulfold::python
