#include <algorithm>
#include <numeric>

#include "core/groups.hpp"
#include "folding/frozen_order.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

// The labels are the colors, and also tell which way an arc runs. Parallel arcs become one path
// through a further vertex, whose color is their number.
ColoredGraph graph_of_network(const Network& network, std::span<const Vertex> labels) {
  Column<std::uint32_t> colors(labels.begin(), labels.end());
  Column<Vertex> ends, children;
  for (Vertex v = 0; v < labels.size(); ++v) {
    children.assign(network.children(v).begin(), network.children(v).end());
    std::sort(children.begin(), children.end());
    for (std::size_t begin = 0, end = 1; begin < children.size(); begin = end++) {
      while (end < children.size() && children[end] == children[begin]) ++end;
      ends.push_back(v);
      if (end - begin > 1) {
        ends.insert(ends.end(), 2, static_cast<Vertex>(colors.size()));
        colors.push_back(labels.back() + (end - begin));
      }
      ends.push_back(children[begin]);
    }
  }
  const Groups ends_at(ends, colors.size());
  ColoredGraph graph;
  graph.all_neighbors.reserve(ends.size());
  for (Vertex v = 0; v < colors.size(); ++v) {
    for (const std::uint32_t end : ends_at[v]) graph.all_neighbors.push_back(ends[end ^ 1U]);
    graph.add_vertex(colors[v]);
  }
  return graph;
}

}  // namespace

Column<Vertex> frozen_numbers(const Network& network, std::span<const Vertex> labels) {
  Column<Vertex> numbers(labels.size());
  if (labels.back() == labels.size()) {
    std::ranges::transform(labels, numbers.begin(), [](Vertex label) { return label - 1; });
    return numbers;
  }
  if (std::size_t{network.vertex_count()} + network.arc_count() > INT32_MAX / 2) {
    throw Error("a network that is not labelable is too large for this at 2^30 vertices and arcs");
  }
  // next[x - 1] is the next number for label x.
  Column<Vertex> next(std::size_t{labels.back()} + 1, 0);
  for (const Vertex label : labels) ++next[label];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (const Vertex v : frozen_order(graph_of_network(network, labels))) {
    if (v < labels.size()) numbers[v] = next[labels[v] - 1]++;
  }
  return numbers;
}

}  // namespace mulfold
