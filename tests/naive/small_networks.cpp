#include "naive/small_networks.hpp"

#include <algorithm>
#include <map>

namespace naive {
namespace {

using ByUnfolding = std::map<std::string, std::vector<Graph>>;

// `wanted` is the number of parents that each vertex still lacks. Any network can be built so
// that the highest child of each new vertex is no lower than that of the one before.
void grow_upwards(const Graph& graph, const std::vector<int>& wanted, int lowest_top, int hybrids,
                  ByUnfolding& found) {
  const auto satisfied = std::ranges::count(wanted, 0);
  if (hybrids == 0 && satisfied == graph.size() - 1 && wanted.back() == 1) {
    std::vector<Graph>& alike = found[shape(graph, graph.root)];
    if (std::ranges::none_of(alike, [&](const Graph& g) { return isomorphic(g, graph); })) {
      alike.push_back(graph);
    }
  }
  for (int top = lowest_top; top < graph.size(); ++top) {
    for (int other = 0; other <= top && wanted[top] != 0; ++other) {
      const bool is_hybrid = other == top;
      if (wanted[other] == 0 || (is_hybrid && hybrids == 0)) continue;
      Graph next = graph;
      next.root = next.add(is_hybrid ? std::vector{top} : std::vector{other, top});
      std::vector<int> next_wanted = wanted;
      for (const int child : next.children.back()) --next_wanted[child];
      next_wanted.push_back(is_hybrid ? 2 : 1);
      grow_upwards(next, next_wanted, top, hybrids - (is_hybrid ? 1 : 0), found);
    }
  }
}

}  // namespace

std::vector<Graph> all_graphs(int vertices, int most_parallel) {
  std::vector<Graph> graphs(1);
  for (int v = 0; v < vertices; ++v) {
    for (Graph& graph : graphs) graph.add({});
    for (int parent = 0; parent < v; ++parent) {
      const std::size_t added = graphs.size() * most_parallel;
      for (std::size_t i = 0; i < added; ++i) {
        graphs.push_back(graphs[i]);
        graphs.back().children[parent].push_back(v);
      }
    }
    std::erase_if(graphs, [&](const Graph& graph) { return v != 0 && graph.parents(v).empty(); });
  }
  for (Graph& graph : graphs) {
    for (int v = 0, leaves = 0; v < vertices; ++v) {
      if (graph.children[v].empty()) graph.name[v] = std::to_string(++leaves);
    }
  }
  return graphs;
}

std::vector<Graph> all_binary_networks(int leaves, int hybrids) {
  Graph start;
  for (int leaf = 1; leaf <= leaves; ++leaf) start.add({}, std::to_string(leaf));
  ByUnfolding found;
  grow_upwards(start, std::vector(leaves, 1), 0, hybrids, found);
  std::vector<Graph> all;
  for (const auto& [unfolding, alike] : found) all.insert(all.end(), alike.begin(), alike.end());
  return all;
}

}  // namespace naive
