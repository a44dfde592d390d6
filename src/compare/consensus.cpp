#include <algorithm>

#include "compare/gene_trees.hpp"
#include "compare/requests.hpp"
#include "core/choices.hpp"

namespace mulfold {
namespace {

Draft joining_consensus(const GeneTrees& genes, const LeafCounts& copies,
                        const ConsensusOptions& options, ClusterTable& table) {
  Draft draft = with_tolerant_support(join_siblings(genes, copies), genes, table);
  // A cluster that no input shows was only a step in joining a polytomy.
  std::erase_if(draft.support, [&](const auto& entry) {
    const std::vector<double>& support = entry.second;
    return options.threshold ? !(support.back() > *options.threshold) : support.front() == 0;
  });
  std::vector<bool> is_kept;
  for (const ClassId cluster : table.add(draft.tree))
    is_kept.push_back(draft.support.contains(cluster));
  draft.tree = sorted_tree(contracted(draft.tree, is_kept)).tree;
  return draft;
}

Consensus named_by_support(const Draft& draft, ConsensusMethod method, ClusterTable& table) {
  const Column<ClassId> cluster_of = table.add(draft.tree);
  NetworkColumns columns = draft.tree.columns();
  NameTable names(columns.names);
  std::vector<ClusterSupport> clusters;
  std::map<ClassId, std::size_t> position;
  Copies copies;
  for (Vertex v = 0; v < cluster_of.size(); ++v) {
    if (draft.tree.is_leaf(v)) ++copies[std::string(draft.tree.name(v))];
    if (draft.tree.is_leaf(v) || v == draft.tree.root()) continue;
    const std::vector<double>& support = draft.support.at(cluster_of[v]);
    if (has_value(support.back())) columns.name[v] = names.intern(short_number(support.back()));
    const std::size_t at = position.emplace(cluster_of[v], clusters.size()).first->second;
    if (at == clusters.size()) clusters.push_back({{}, support});
    clusters[at].vertices.push_back(v);
  }
  columns.names = names.release();
  return {Network(std::move(columns)), std::move(copies), std::move(clusters), method,
          draft.undecided};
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

void note_doubtful_inputs(const GeneTrees& genes, Notes* notes) {
  std::size_t leaves = 0, unrooted = 0;
  for (const GeneTree& gene : genes.trees) {
    leaves += gene.tree.leaf_count();
    if (gene.tree.out_degree(gene.tree.root()) == 3) ++unrooted;
  }
  if (genes.trees.size() > 1 && leaves == genes.names->size() - 1) {
    add_warning(notes, "no shared names",
                "no two inputs share a name; if the leaves are genes, give their species with "
                "--species or --map");
  }
  if (2 * unrooted > genes.trees.size()) {
    add_hint(notes, "unrooted",
             "most inputs have three children at the root, as unrooted trees do; they are taken "
             "as rooted there, and --outgroup roots them elsewhere");
  }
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
  const GeneTrees genes = gene_trees(records, options);
  note_doubtful_inputs(genes, notes);
  const LeafCounts copies = choose_copies(genes, options, notes);
  const auto is_complete = [&](const GeneTree& gene) { return leaf_counts(gene.tree) == copies; };
  const bool is_greedy = options.method == ConsensusMethod::automatic
                             ? std::all_of(genes.trees.begin(), genes.trees.end(), is_complete)
                             : options.method == ConsensusMethod::greedy;
  ClusterTable table;
  const Draft draft =
      (is_greedy ? greedy_consensus : joining_consensus)(genes, copies, options, table);
  Consensus result = named_by_support(
      draft, is_greedy ? ConsensusMethod::greedy : ConsensusMethod::joining, table);
  add_hint(notes, "copies", copies_text(result.copies));
  if (!is_greedy && options.method == ConsensusMethod::automatic) {
    add_hint(notes, "joining",
             "not all inputs have these leaves, so the method is joining, and support is among "
             "the inputs that could show a cluster");
  }
  if (result.undecided != 0) {
    add_warning(notes, "budget",
                "the search ran out of budget for " + counted(result.undecided, "cluster") +
                    ", left out although a tree might have room; raise --budget from " +
                    std::to_string(options.budget));
  }
  return result;
}

}  // namespace mulfold
