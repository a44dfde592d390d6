#include <algorithm>
#include <utility>

#include "classes/fault.hpp"
#include "core/maximum_matching.hpp"

namespace mulfold {
namespace {

std::string explain_crowding(const VertexWords& words) {
  const std::size_t parents = words.vertices.size() / 2 + 1;
  return words.list(words.vertices.first(parents)) +
         " each need a child of their own in a spanning tree, but have only " +
         std::to_string(parents - 1) +
         " between them: " + words.list(words.vertices.subspan(parents));
}

// Whether each finds a child that none before it took, which mostly settles the matter.
bool first_come_first_served(const Network& network, std::span<const Vertex> parents) {
  Column<char> is_taken(network.vertex_count(), 0);
  return std::ranges::all_of(parents, [&](Vertex v) {
    return std::ranges::any_of(
        network.children(v), [&](Vertex child) { return std::exchange(is_taken[child], 1) == 0; });
  });
}

}  // namespace

// In the spanning tree, every interior vertex keeps a child and no two keep the same. Only those
// whose children are all hybrids have to compete (Jetten and van Iersel).
Finding find_crowded_omnians(const Survey& network) {
  const Column<Vertex>& omnians = network.omnians();
  if (first_come_first_served(network, omnians)) return {};
  Column<std::span<const Vertex>> children;
  for (const Vertex v : omnians) children.push_back(network.children(v));
  const auto crowd = MaximumMatching(children, network.vertex_count()).find_crowd();
  if (!crowd) return {};
  Fault fault{{}, explain_crowding};
  for (const std::uint32_t at : crowd->sets) fault.vertices.push_back(omnians[at]);
  for (const Vertex child : crowd->members) fault.vertices.push_back(child);
  return fault;
}

}  // namespace mulfold
