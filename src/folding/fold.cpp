#include "mulfold/folding/fold.hpp"

#include <algorithm>
#include <utility>

#include "core/choices.hpp"
#include "core/scratch.hpp"
#include "core/trusted_network.hpp"
#include "folding/fold_values.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/core/subtree_table.hpp"
#include "mulfold/edit/edit.hpp"

namespace mulfold {
namespace {

// One vertex for each subtree, with the name and arcs of its first vertex.
NetworkColumns subtree_graph(const Network& network, std::span<const SubtreeId> subtrees,
                             Vertex& leaf_count) {
  // A new table numbers the subtrees in the order of their first vertices.
  const std::size_t count = std::size_t{subtrees.back()} + 1;
  Scratch<Vertex> first(count + 1);
  for (std::size_t v = 0, next = 0; v < subtrees.size(); ++v) {
    first[next] = v;
    next += subtrees[v] == next ? 1 : 0;
  }
  const NetworkColumns& given = network.columns();
  NetworkColumns graph = unset_columns(count, given.head.size());
  graph.names = given.names;
  std::size_t arcs = 0;
  Vertex leaves = 0;
  for (std::size_t id = 0; id < count; ++id) {
    const std::size_t v = first[id], arc = given.first_arc[v], end = given.first_arc[v + 1];
    if (end == arc) {
      ++leaves;
    } else if (end == arc + 2) {
      graph.head[arcs++] = subtrees[given.head[arc]];
      graph.head[arcs++] = subtrees[given.head[arc + 1]];
    } else {
      for (const Vertex child : network.children(v)) graph.head[arcs++] = subtrees[child];
    }
    graph.first_arc[id + 1] = arcs;
    graph.name[id] = given.name[v];
  }
  cut_columns(graph, count);
  leaf_count = leaves;
  return graph;
}

// Returns whether there were any.
bool drop_parallel_arcs(NetworkColumns& graph) {
  Column<Vertex> last_parent(graph.name.size(), no_vertex);
  Arc kept = 0;
  Arc arc = 0;
  for (Vertex v = 0; v < graph.name.size(); ++v) {
    for (; arc < graph.first_arc[v + 1]; ++arc) {
      if (std::exchange(last_parent[graph.head[arc]], v) != v) graph.head[kept++] = graph.head[arc];
    }
    graph.first_arc[v + 1] = kept;
  }
  graph.head.resize(kept);
  return kept != arc;
}

void drop_disputed_names(const Network& network, const Column<SubtreeId>& subtrees,
                         NetworkColumns& graph) {
  for (Vertex v = 0; v < subtrees.size(); ++v) {
    if (network.is_leaf(v) || graph.name[subtrees[v]] == network.name_id(v)) continue;
    const bool is_suppressed = subtrees[v] == subtrees[network.children(v)[0]];
    if (!is_suppressed) graph.name[subtrees[v]] = no_name;
  }
}

Network merge_subtrees(Network network, const FoldOptions& options, Notes* notes) {
  const bool is_phylo = options.style == Style::phylo;
  Column<SubtreeId> subtrees = SubtreeTable().add(
      network, {.merge_siblings = options.merge_siblings, .suppress_unary = is_phylo});
  Vertex leaf_count = 0;
  NetworkColumns graph = subtree_graph(network, subtrees, leaf_count);
  const bool lost_arcs = (!is_phylo || options.merge_siblings) && drop_parallel_arcs(graph);
  Vertex named = 0;
  for (const NameId name : graph.name) named += name != no_name ? 1 : 0;
  if (named != leaf_count) drop_disputed_names(network, subtrees, graph);
  fold_values(network, subtrees, graph);
  if (lost_arcs && !options.merge_siblings) {
    add_warning(notes, "repeated child",
                "a vertex has identical children, and the quotient style keeps only one of them, "
                "so unfolding will not give this input back; " +
                    spell::option("style", "phylo") + " keeps them all");
  }
  if (network.has_gamma()) {
    add_warning(notes, "gamma dropped", "folding drops the inheritance probabilities (gamma)");
  }
  // The input is often the largest thing in memory, so let go of it before the next step.
  subtrees = Column<SubtreeId>();
  { const Network input = std::move(network); }
  return TrustedNetwork::network(std::move(graph), leaf_count);
}

}  // namespace

std::vector<std::string> style_names() { return {"phylo", "quotient"}; }

Style style_named(std::string_view name) {
  return choice_named<Style>(name, style_names(), "a style");
}

Network fold(Network network, const FoldOptions& options, Notes* notes) {
  const bool was_tree = network.is_tree();
  const Vertex leaf_count = network.leaf_count();
  Network folded = merge_subtrees(std::move(network), options, notes);
  if (was_tree && folded.leaf_count() == leaf_count) {
    add_hint(notes, "no repeats",
             "no leaf name repeats, so there is nothing to fold; if the leaves are genes, give "
             "their species with " +
                 spell::option("species") + " or " + spell::option("map"));
  }
  if (options.style == Style::phylo) folded = split_hybrids(folded);
  return options.binary ? binary_hybrids(folded) : folded;
}

}  // namespace mulfold
