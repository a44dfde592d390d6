#include "io/newick/written_tree.hpp"

namespace mulfold {

WrittenTree::WrittenTree(std::string_view record, const Network& parsed, Extras& found)
    : text(record),
      tree(parsed),
      extras(found),
      values(parsed.vertex_count()),
      name_(parsed.columns().name),
      names_(parsed.columns().names) {
  for (Arc arc = 0; arc < tree.arc_count(); ++arc) values[tree.head(arc)] = tree.values(arc);
  values.back() = tree.root_values();
}

Network WrittenTree::finish() {
  NetworkColumns columns;
  columns.reserve(tree.vertex_count(), tree.arc_count());
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    for (const Vertex child : tree.children(v)) columns.add_arc(child, values[child]);
    columns.add_vertex(name_[v]);
  }
  columns.root_values = values.back();
  columns.names = names_.release();
  return Network(std::move(columns));
}

}  // namespace mulfold
