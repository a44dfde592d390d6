#include "mulfold/labeling/fold.hpp"

#include <utility>

#include "labeling/fold_values.hpp"
#include "mulfold/core/class_table.hpp"
#include "mulfold/core/edit.hpp"

namespace mulfold {
namespace {

struct ClassGraph {
  NetworkColumns columns;
  bool merged_arcs = false;
};

// One vertex for each class, with the arcs of its first vertex. A new table numbers the classes
// in the order of their first vertices.
ClassGraph class_graph(const Network& network, const Column<ClassId>& classes, bool parallel_arcs) {
  const std::size_t class_count = std::size_t{classes.back()} + 1;
  ClassGraph graph;
  NetworkColumns& columns = graph.columns;
  columns.reserve(class_count, network.arc_count());
  columns.names = network.columns().names;
  Column<ClassId> last_parent(parallel_arcs ? 0 : class_count, no_class);
  for (Vertex v = 0; v < classes.size(); ++v) {
    const ClassId id = classes[v];
    if (id < columns.name.size()) {
      const bool disagrees = columns.name[id] != network.name_id(v);
      if (disagrees && id != classes[network.children(v)[0]]) columns.name[id] = no_name;
      continue;
    }
    for (const Vertex child : network.children(v)) {
      if (parallel_arcs || std::exchange(last_parent[classes[child]], id) != id) {
        columns.add_arc(classes[child]);
      } else {
        graph.merged_arcs = true;
      }
    }
    columns.add_vertex(network.name_id(v));
  }
  return graph;
}

Network merge_classes(Network network, const FoldOptions& options, Notes* notes) {
  const bool is_phylo = options.style == Style::phylo;
  Column<ClassId> classes = ClassTable().add(
      network, {.merge_siblings = options.merge_siblings, .suppress_unary = is_phylo});
  ClassGraph graph = class_graph(network, classes, is_phylo && !options.merge_siblings);
  fold_values(network, classes, graph.columns);
  if (graph.merged_arcs && !options.merge_siblings) {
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
  return Network(std::move(graph.columns));
}

}  // namespace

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
