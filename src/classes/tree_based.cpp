#include "classes/fault.hpp"
#include "core/representatives.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

std::string explain_crowding(const VertexWords& words) {
  const std::size_t parents = words.vertices.size() / 2 + 1;
  return words.list(words.vertices.first(parents)) +
         " each need a child of their own in a spanning tree, but have only " +
         std::to_string(parents - 1) +
         " between them: " + words.list(words.vertices.subspan(parents));
}

}  // namespace

// In the spanning tree, every interior vertex keeps a child and no two keep the same. Only those
// whose children are all hybrids have to compete (Jetten and van Iersel).
Finding find_crowded_omnians(const Network& network) {
  SetFamily children{.sets = {}, .universe = network.vertex_count()};
  std::vector<Vertex> omnians;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!is_omnian(network, v)) continue;
    omnians.push_back(v);
    children.sets.push_back(network.children(v));
  }
  const std::vector<std::uint32_t> crowded = crowded_sets(children);
  if (crowded.empty()) return {};
  Fault fault{{}, explain_crowding};
  for (const std::uint32_t at : crowded) fault.vertices.push_back(omnians[at]);
  for (const Vertex child : members_of(children, crowded)) fault.vertices.push_back(child);
  return fault;
}

}  // namespace mulfold
