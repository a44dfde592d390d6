#include "naive/multisets.hpp"

#include <algorithm>
#include <iterator>

#include "naive/display.hpp"

namespace naive {
namespace {

std::set<int> leaves_reached(const Graph& graph, int v) {
  std::set<int> leaves;
  if (graph.children[v].empty()) leaves.insert(v);
  for (const int child : graph.children[v]) leaves.merge(leaves_reached(graph, child));
  return leaves;
}

std::string spelled(const Words& words) {
  std::string text;
  for (const std::string& word : words) text += word + ' ';
  return text;
}

int paths_to_hybrids(const Graph& graph, int v) {
  int paths = graph.parents(v).size() > 1 ? 1 : 0;
  for (const int child : graph.children[v]) paths += paths_to_hybrids(graph, child);
  return paths;
}

Words softwired_set(const Graph& graph) {
  std::set<std::string> clusters;
  for (const Graph& tree : displayed_trees(graph)) {
    for (int v = 0; v < tree.size(); ++v) clusters.insert(spelled(path_ends(tree, v)));
  }
  return {clusters.begin(), clusters.end()};
}

// `unused[i]` holds the leaves of cluster i that are in none of its children.
bool place_rest(const std::vector<Words>& clusters, const std::vector<Words>& unused) {
  if (unused.size() == clusters.size()) return true;
  const Words& next = clusters[unused.size()];
  for (std::size_t parent = 0; parent < unused.size(); ++parent) {
    if (clusters[parent] == next || !std::ranges::includes(unused[parent], next)) continue;
    std::vector<Words> after = unused;
    for (const std::string& name : next) after[parent].erase(after[parent].find(name));
    after.push_back(next);
    if (place_rest(clusters, after)) return true;
  }
  return false;
}

}  // namespace

Words path_ends(const Graph& graph, int v) {
  Words names;
  if (graph.children[v].empty()) names.insert(graph.name[v]);
  for (const int child : graph.children[v]) names.merge(path_ends(graph, child));
  return names;
}

Words metric_multiset(const Graph& graph, const std::string& metric) {
  if (metric == "softwired") return softwired_set(graph);
  Words result;
  std::set<std::set<int>> seen;
  for (int v = 0; v < graph.size(); ++v) {
    if (metric == "nested") result.insert(shape(graph, v));
    if (metric == "mu") result.insert(spelled(path_ends(graph, v)));
    if (metric == "extended-mu")
      result.insert(spelled(path_ends(graph, v)) + '+' +
                    std::to_string(paths_to_hybrids(graph, v)));
    if (metric != "cluster" || !seen.insert(leaves_reached(graph, v)).second) continue;
    Words names;
    for (const int leaf : leaves_reached(graph, v)) names.insert(graph.name[leaf]);
    result.insert(spelled(names));
  }
  return result;
}

std::size_t symmetric_difference(const Words& a, const Words& b) {
  std::vector<std::string> difference;
  std::set_symmetric_difference(a.begin(), a.end(), b.begin(), b.end(),
                                std::back_inserter(difference));
  return difference.size();
}

bool tree_exists(const Words& leaves, std::vector<Words> clusters) {
  std::sort(clusters.begin(), clusters.end(),
            [](const Words& a, const Words& b) { return a.size() > b.size(); });
  clusters.insert(clusters.begin(), leaves);
  return place_rest(clusters, {leaves});
}

}  // namespace naive
