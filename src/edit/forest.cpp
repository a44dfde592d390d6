#include "mulfold/edit/edit.hpp"

namespace mulfold {

Network forest(std::span<const Network> networks) {
  if (networks.empty()) throw Error("a forest needs at least one tree or network");
  NetworkColumns columns;
  NameTable names;
  std::vector<Vertex> roots;
  for (const Network& network : networks) {
    const auto offset = static_cast<Vertex>(columns.name.size());
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
        columns.add_arc(offset + network.head(arc), network.values(arc));
      }
      columns.add_vertex(names.intern(network.name(v)));
    }
    roots.push_back(offset + network.root());
  }
  for (std::size_t i = 0; i < roots.size(); ++i)
    columns.add_arc(roots[i], networks[i].root_values());
  columns.add_vertex();
  columns.names = names.release();
  return Network(std::move(columns));
}

Record forest_of(std::span<const Record> records) {
  std::vector<Network> networks;
  for (const Record& record : records) networks.push_back(record.network);
  return {.network = forest(networks), .place = records[0].place, .rooted = true};
}

}  // namespace mulfold
