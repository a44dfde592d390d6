#include "mulfold/labeling/fold.hpp"

#include <algorithm>
#include <utility>

#include "core/choices.hpp"
#include "core/trusted_network.hpp"
#include "labeling/fold_values.hpp"
#include "mulfold/core/class_table.hpp"
#include "mulfold/core/edit.hpp"

namespace mulfold {
namespace {

// A new table numbers the classes in the order of their first vertices.
Column<Vertex> first_vertices(const Column<ClassId>& classes) {
  Column<Vertex> first(std::size_t{classes.back()} + 2);
  ClassId next = 0;
  for (Vertex v = 0; v < classes.size(); ++v) {
    first[next] = v;
    next += classes[v] == next ? 1 : 0;
  }
  first.resize(next);
  return first;
}

// One vertex for each class, with the name and arcs of its first vertex.
NetworkColumns class_graph(const Network& network, const Column<ClassId>& classes,
                           Vertex& leaf_count) {
  NetworkColumns graph;
  graph.names = network.columns().names;
  graph.name = first_vertices(classes);
  graph.first_arc.resize(graph.name.size() + 1);
  graph.head.resize(network.arc_count());
  Arc arcs = 0;
  Vertex leaves = 0;
  for (std::size_t id = 0; id < graph.name.size(); ++id) {
    const Vertex v = graph.name[id];
    leaves += network.is_leaf(v) ? 1 : 0;
    for (const Vertex child : network.children(v)) graph.head[arcs++] = classes[child];
    graph.first_arc[id + 1] = arcs;
    graph.name[id] = network.name_id(v);
  }
  graph.head.resize(arcs);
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

void drop_disputed_names(const Network& network, const Column<ClassId>& classes,
                         NetworkColumns& graph) {
  for (Vertex v = 0; v < classes.size(); ++v) {
    if (network.is_leaf(v) || graph.name[classes[v]] == network.name_id(v)) continue;
    const bool is_suppressed = classes[v] == classes[network.children(v)[0]];
    if (!is_suppressed) graph.name[classes[v]] = no_name;
  }
}

Network merge_classes(Network network, const FoldOptions& options, Notes* notes) {
  const bool is_phylo = options.style == Style::phylo;
  Column<ClassId> classes = ClassTable().add(
      network, {.merge_siblings = options.merge_siblings, .suppress_unary = is_phylo});
  Vertex leaf_count = 0;
  NetworkColumns graph = class_graph(network, classes, leaf_count);
  const bool lost_arcs = (!is_phylo || options.merge_siblings) && drop_parallel_arcs(graph);
  const auto unnamed = std::count(graph.name.begin(), graph.name.end(), no_name);
  if (graph.name.size() - unnamed != leaf_count) drop_disputed_names(network, classes, graph);
  fold_values(network, classes, graph);
  if (lost_arcs && !options.merge_siblings) {
    add_warning(notes, "repeated child",
                "a vertex has identical children, and the quotient style keeps only one of them, "
                "so unfolding will not give this input back; --style phylo keeps them all");
  }
  if (network.has_gamma()) {
    add_warning(notes, "gamma dropped", "folding drops the inheritance probabilities (gamma)");
  }
  // The input is often the largest thing in memory, so let go of it before the next step.
  classes = Column<ClassId>();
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
  Network folded = merge_classes(std::move(network), options, notes);
  if (was_tree && folded.leaf_count() == leaf_count) {
    add_hint(notes, "no repeats",
             "no leaf name repeats, so there is nothing to fold; if the leaves are genes, give "
             "their species with --species or --map");
  }
  if (options.style == Style::phylo) folded = split_hybrids(folded);
  return options.binary ? binary_hybrids(folded) : folded;
}

}  // namespace mulfold
