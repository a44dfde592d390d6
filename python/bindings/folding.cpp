#include "mulfold/edit/edit.hpp"
#include "mulfold/edit/reroot.hpp"
#include "mulfold/folding/relaxed.hpp"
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
  return [=](Record record, Notes* notes) {
    note_if_unrooted(record, notes);
    record.network = relaxed
                         ? relaxed_fold(std::move(record.network), *relaxed, options, notes).network
                         : fold(std::move(record.network), options, notes);
    return record;
  };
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

Step<Record> tidy_step() {
  return changing([](const Network& network, Notes*) { return tidy(network); });
}

Step<Record> reroot_step(const Words& outgroup) {
  return [names = names_in(outgroup)](Record record, Notes* notes) {
    record.network = reroot(record.network, names, notes);
    record.rooted = true;
    return record;
  };
}

Record joined(const Records& records) {
  return unlocked([all = all_records(records, 0)](Notes*) { return forest_of(all); });
}

Record renamed(GivenNetwork network,
               const nb::typed<nb::callable, std::string(std::string)>& rename) {
  Record record = network.record();
  record.network = rename_leaves(record.network, [&](std::string_view old) {
    std::string name;
    if (!nb::try_cast(rename(old), name)) throw nb::type_error("a new name must be a string");
    return name;
  });
  return record;
}

void bind_edits(nb::module_& module) {
  def_for_each(
      module, "tidy", tidy_step,
      "Suppresses vertices with one parent and one child, and gives each hybrid one child.");
  def_for_each(module, "reroot", reroot_step,
               "Roots it on the arc that sets the named leaves apart.", "outgroup"_a);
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
      [](GivenNetwork network, std::string_view style) {
        const Record record = network.record();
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
