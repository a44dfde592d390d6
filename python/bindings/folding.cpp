#include "mulfold/compare/relaxed.hpp"
#include "mulfold/core/edit.hpp"
#include "mulfold/core/reroot.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

// The record keeps its name and weight.
Step<Record> changing(std::function<Network(Network, Notes*)> change) {
  return [change = std::move(change)](Record record, Notes* notes) {
    record.network = change(std::move(record.network), notes);
    return record;
  };
}

Step<Record> fold_step(std::string_view style, bool binary, bool merge_siblings,
                       std::optional<double> relaxed) {
  const FoldOptions options{style_named(style), binary, merge_siblings};
  if (relaxed) validate_tolerance(*relaxed);
  return changing([=](Network network, Notes* notes) {
    return relaxed ? relaxed_fold(std::move(network), *relaxed, options, notes).network
                   : fold(std::move(network), options, notes);
  });
}

Step<Record> unfold_step(std::string_view style, std::uint64_t max_size) {
  const UnfoldOptions options{style_named(style), max_size};
  return changing(
      [=](const Network& network, Notes* notes) { return unfold(network, options, notes); });
}

Step<Record> label_step(const Order& order, const TaxaList& taxa, bool renumber) {
  const LabelOptions options{ordering_of(order), taxa_of(taxa), renumber};
  return changing(
      [=](const Network& network, Notes*) { return named_by_labels(network, options); });
}

Step<std::vector<Label>> labels_step(const Order& order, const TaxaList& taxa, bool renumber) {
  const LabelOptions options{ordering_of(order), taxa_of(taxa), renumber};
  return [=](const Record& record, Notes*) {
    const Column<Label> labels = label(record.network, options);
    return std::vector<Label>(labels.begin(), labels.end());
  };
}

Record changed(const Record& record, std::function<Network(Network, Notes*)> change) {
  return unlocked([&](Notes* notes) { return changing(std::move(change))(record, notes); });
}

Record joined(const Records& records) {
  std::vector<Network> networks;
  for (const Record& record : all_records(records, 0)) networks.push_back(record.network);
  return unlocked([&](Notes*) { return Record{forest(networks)}; });
}

Record renamed(Record record, const nb::typed<nb::callable, std::string(std::string)>& rename) {
  record.network = rename_leaves(record.network, [&](std::string_view old) {
    std::string name;
    if (!nb::try_cast(rename(old), name)) throw nb::type_error("a new name must be a string");
    require_storable_name(name);
    return name;
  });
  return record;
}

void bind_edits(nb::module_& module) {
  module.def(
      "tidy",
      [](const Record& record) {
        return changed(record, [](const Network& network, Notes*) { return tidy(network); });
      },
      "network"_a,
      "Suppresses vertices with one parent and one child, and gives each hybrid one child.");
  module.def(
      "reroot",
      [](const Record& record, const Words& outgroup) {
        return changed(record, [names = names_in(outgroup)](const Network& network, Notes* notes) {
          return reroot(network, names, notes);
        });
      },
      "network"_a, "outgroup"_a, "Roots it on the arc that sets the named leaves apart.");
  module.def("forest", joined, "records"_a, "Joins the records under one new root.");
  module.def("rename_leaves", renamed, "network"_a, "rename"_a,
             "Renames the leaves; `rename` is called once for each distinct name.");
}

}  // namespace

void bind_folding(nb::module_& module) {
  def_for_each(
      module, "fold", fold_step,
      "Merges identical subtrees into one, below a hybrid. The style is phylo or quotient.\n\n"
      "`binary` gives each hybrid two parents, `merge_siblings` counts identical siblings once, "
      "and\n"
      "`relaxed` also merges subtrees within that normalized cluster distance.",
      nb::kw_only(), "style"_a = "phylo", "binary"_a = false, "merge_siblings"_a = false,
      "relaxed"_a = nb::none());
  def_for_each(
      module, "unfold", unfold_step,
      "The tree with one vertex for each path from the root, if it has at most `max_size`.",
      nb::kw_only(), "style"_a = "phylo", "max_size"_a = UnfoldOptions().max_size);
  module.def(
      "unfolded_size",
      [](const Record& record, std::string_view style) {
        return big_integer(
            unlocked([&](Notes*) { return unfolded_size(record.network, style_named(style)); }));
      },
      "network"_a, nb::kw_only(), "style"_a = "phylo",
      "The number of vertices of the unfolding, which is not built.");
  def_for_each(module, "label", label_step,
               "Names each interior vertex by its label from Algorithm 1.\n\n"
               "`order` is antilex, lex, dict, or a key function on a block's ascending labels. "
               "`taxa` fixes\n"
               "the leaves' labels, and `renumber` closes gaps among them.",
               nb::kw_only(), "order"_a = "antilex", "taxa"_a = nb::none(), "renumber"_a = false);
  def_for_each(module, "labels", labels_step,
               "Each vertex's label. The options are those of `label`.", nb::kw_only(),
               "order"_a = "antilex", "taxa"_a = nb::none(), "renumber"_a = false);
  bind_edits(module);
}

}  // namespace mulfold::python
