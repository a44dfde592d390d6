#include <algorithm>

#include "mulfold/core/spelling.hpp"
#include "mulfold/edit/edit.hpp"
#include "mulfold/folding/fold.hpp"

namespace mulfold {
namespace {

// Stops counting just above what a network can hold.
std::uint64_t capped_size(const Network& network) {
  Column<std::uint64_t> size(network.vertex_count());
  for (Vertex v = 0; v < size.size(); ++v) {
    size[v] = 1;
    for (const Vertex child : network.children(v)) {
      size[v] = std::min<std::uint64_t>(size[v] + size[child], max_network_size + 1);
    }
  }
  return size.back();
}

Network path_tree(const Network& network, std::size_t size) {
  NetworkColumns tree;
  tree.reserve(size, size - 1);
  tree.names = network.columns().names;
  tree.root_values = {network.root_values().length, network.root_values().support};
  std::vector<std::pair<Vertex, Arc>> path{{network.root(), network.first_arc(network.root())}};
  Column<Vertex> finished;
  while (!path.empty()) {
    const auto [v, next_arc] = path.back();
    if (next_arc < network.end_arc(v)) {
      ++path.back().second;
      path.emplace_back(network.head(next_arc), network.first_arc(network.head(next_arc)));
      continue;
    }
    const std::size_t first_child = finished.size() - network.out_degree(v);
    for (Arc i = 0; i < network.out_degree(v); ++i) {
      const Arc arc = network.first_arc(v) + i;
      tree.add_arc(finished[first_child + i], {network.length(arc), network.support(arc)});
    }
    finished.resize(first_child);
    finished.push_back(tree.add_vertex(network.name_id(v)));
    path.pop_back();
  }
  return Network(std::move(tree));
}

}  // namespace

Network unfold(const Network& network, const UnfoldOptions& options, Notes* notes) {
  // Suppressing first keeps long chains from being walked once for each path.
  const Network source = options.style == Style::phylo ? suppress_unary(network) : network;
  const std::uint64_t size = capped_size(source);
  if (size > std::min<std::uint64_t>(options.max_size, max_network_size)) {
    throw Error("the unfolding would have " + unfolded_size(source, Style::quotient) +
                " vertices, " +
                (size > max_network_size
                     ? "more than " + spell::option("max-size") + " can allow (" +
                           std::to_string(max_network_size) + ")"
                     : "more than " + spell::option("max-size", std::to_string(options.max_size))) +
                "; fold and label work on the network itself");
  }
  if (network.has_gamma()) {
    add_hint(notes, "gamma dropped",
             "a tree has no inheritance probabilities, so gamma is dropped");
  }
  return path_tree(source, size);
}

}  // namespace mulfold
