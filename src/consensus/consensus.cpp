#include <algorithm>

#include "consensus/advice.hpp"
#include "consensus/regrafting.hpp"
#include "consensus/support.hpp"
#include "consensus/twins.hpp"
#include "consensus/whole_input.hpp"
#include "core/choices.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

bool all_have_leaves(const GeneTrees& genes, const LeafCounts& copies) {
  return std::ranges::all_of(
      genes.trees, [&](const GeneTree& gene) { return leaf_counts(gene.tree) == copies; });
}

Draft draft_by(ConsensusMethod method, const GeneTrees& genes, const LeafCounts& copies,
               const ConsensusOptions& options, Notes* notes) {
  if (std::optional<Network> whole = whole_input(genes, copies)) return {std::move(*whole)};
  if (method == ConsensusMethod::joining)
    return {regrafted(join_siblings(genes, copies), genes, Movable::any, notes)};
  if (all_have_leaves(genes, copies))
    return greedy_consensus(genes, copies, options.threshold.value_or(0), options.budget);
  Draft draft = greedy_consensus(genes, copies, 0, options.budget);
  draft.tree = regrafted(draft.tree, genes, Movable::lacking, notes);
  return draft;
}

Consensus named_by_support(SupportedTree supported, ConsensusMethod method,
                           std::uint64_t undecided) {
  const Network& tree = supported.tree;
  NetworkColumns columns = tree.columns();
  NameTable names(columns.names);
  for (const auto& [vertices, support] : supported.clusters) {
    if (!has_value(support.back())) continue;
    const NameId name = names.intern(short_number(support.back()));
    for (const Vertex v : vertices) columns.name[v] = name;
  }
  columns.names = names.release();
  Copies copies;
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (tree.is_leaf(v)) ++copies[std::string(tree.name(v))];
  }
  return {Network(std::move(columns)), std::move(copies), std::move(supported.clusters), method,
          undecided};
}

std::string copies_text(const Copies& copies) {
  std::string text;
  std::uint64_t single = 0;
  for (const auto& [name, count] : copies) {
    if (count == 1) ++single;
    if (count > 1)
      text += (text.empty() ? "" : ", ") + printable(name) + '=' + std::to_string(count);
  }
  if (text.empty()) return "copies: 1 of each name";
  return "copies: " + text + (single == 0 ? "" : ", and 1 of " + counted(single, "other name"));
}

}  // namespace

std::vector<std::string> consensus_method_names() { return {"auto", "greedy", "joining"}; }

ConsensusMethod consensus_method_named(std::string_view name) {
  return choice_named<ConsensusMethod>(name, consensus_method_names(), "a consensus method");
}

void ConsensusOptions::validate() const {
  if (threshold) require_share(*threshold, "the threshold");
}

Consensus consensus(std::span<const Record> records, const ConsensusOptions& options,
                    Notes* notes) {
  options.validate();
  GeneTrees genes = gene_trees(records, options);
  pool_equal_trees(genes);
  advise_on_names(genes, options.method, notes);
  merge_twins(genes, options);
  advise_on_roots(records, notes);
  const LeafCounts copies = choose_copies(genes, options, notes);
  const bool is_greedy = options.method == ConsensusMethod::automatic
                             ? all_have_leaves(genes, copies)
                             : options.method == ConsensusMethod::greedy;
  const ConsensusMethod method = is_greedy ? ConsensusMethod::greedy : ConsensusMethod::joining;
  const Draft draft = draft_by(method, genes, copies, options, notes);
  const SupportAmong among = is_greedy ? SupportAmong::all : SupportAmong::informative;
  Consensus result = named_by_support(supported_tree(draft.tree, genes, among, options.threshold),
                                      method, draft.undecided);
  result.is_rooted = std::ranges::none_of(records, &Record::looks_unrooted);
  add_hint(notes, "copies", copies_text(result.copies));
  if (!is_greedy && options.method == ConsensusMethod::automatic) {
    add_hint(notes, "joining",
             "not all inputs have these leaves, so the method is joining, and support is among "
             "the inputs that could show a cluster");
  }
  advise_on_loss(genes, copies, notes);
  if (result.undecided != 0) {
    add_warning(notes, "budget",
                "the search ran out of budget for " + counted(result.undecided, "cluster") +
                    ", left out although a tree might have room; raise " + spell::option("budget") +
                    " from " + std::to_string(options.budget));
  }
  return result;
}

}  // namespace mulfold
