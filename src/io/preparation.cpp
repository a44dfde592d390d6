#include "io/preparation.hpp"

#include <utility>

#include "mulfold/edit/edit.hpp"

namespace mulfold {

std::shared_ptr<const Preparation> Preparation::taken_from(ReadOptions& options) {
  validate_rooting(options.root, options.outgroup);
  options.collapse.validate();
  if (options.selection.keeps_all() && options.outgroup.empty() && options.root == RootRule::none &&
      options.collapse.keeps_all() && !options.tidy && !options.expects_root)
    return nullptr;
  return std::make_shared<const Preparation>(Preparation(options));
}

Preparation::Preparation(ReadOptions& options)
    : before_rooting_(std::exchange(options.selection, {})),
      taxa_(before_rooting_.keeps_all() ? nullptr : std::exchange(options.taxa, nullptr)),
      outgroup_(options.outgroup),
      rule_(options.root),
      collapse_(options.collapse),
      expects_root_(options.expects_root),
      tidies_(options.tidy) {
  for (const std::string& name : outgroup_) {
    if (before_rooting_.keeps(name)) continue;
    after_rooting_.drop.insert(name);
    before_rooting_.drop.erase(name);
    if (before_rooting_.keep) before_rooting_.keep->insert(name);
  }
}

GeneNames Preparation::prepared(const GeneNames& genes) const {
  std::vector<Vertex> dropped;
  for (Vertex v = 0; v < genes.by_species.vertex_count(); ++v) {
    const std::string_view name = genes.by_species.name(v);
    if (genes.by_species.is_leaf(v) && !(before_rooting_.keeps(name) && after_rooting_.keeps(name)))
      dropped.push_back(v);
  }
  const auto edited = [&](const Network& tree) {
    const Record pruned = without_leaves({tree}, dropped);
    return collapse_.keeps_all() ? pruned.network : collapse(pruned, collapse_).network;
  };
  return {edited(genes.by_gene), edited(genes.by_species)};
}

void Preparation::apply(Record& record, Notes* notes) const {
  const bool roots = !outgroup_.empty() || rule_ != RootRule::none;
  if (record.genes) record.genes = std::make_shared<const GeneNames>(prepared(*record.genes));
  if (!before_rooting_.keeps_all()) record = prune(std::move(record), before_rooting_, notes);
  if (roots) record = root_by(std::move(record), rule_, outgroup_, notes);
  if (!collapse_.keeps_all()) record = collapse(std::move(record), collapse_, notes, roots);
  if (!after_rooting_.keeps_all()) record = prune(std::move(record), after_rooting_, notes);
  for (Vertex v = 0; taxa_ && v < record.network.vertex_count(); ++v) {
    if (record.network.is_leaf(v)) static_cast<void>(taxa_->label(record.network.name(v)));
  }
  if (expects_root_) note_if_unrooted(record, notes);
  if (tidies_) record.network = tidy(record.network);
}

}  // namespace mulfold
