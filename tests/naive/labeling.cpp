#include "naive/labeling.hpp"

#include <algorithm>
#include <map>

namespace naive {
namespace {

std::vector<std::uint64_t> leaf_labels(const Graph& graph) {
  std::set<std::string> names(graph.name.begin(), graph.name.end());
  names.erase("");
  const bool are_integers = std::all_of(names.begin(), names.end(), [](const std::string& name) {
    return name[0] != '0' && name.find_first_not_of("0123456789") == std::string::npos;
  });
  std::vector<std::uint64_t> phi(graph.size(), 0);
  for (int v = 0; v < graph.size(); ++v) {
    if (!graph.children[v].empty()) continue;
    phi[v] = are_integers ? std::stoull(graph.name[v])
                          : std::distance(names.begin(), names.find(graph.name[v])) + 1;
  }
  return phi;
}

int copy_below(const Graph& from, int v, Graph& to, bool suppress) {
  if (suppress && from.children[v].size() == 1)
    return copy_below(from, from.children[v][0], to, true);
  std::vector<int> children;
  for (const int child : from.children[v])
    children.push_back(copy_below(from, child, to, suppress));
  return to.add(children, from.name[v]);
}

Graph copy_paths(const Graph& graph, bool suppress) {
  Graph tree;
  tree.root = copy_below(graph, graph.root, tree, suppress);
  return tree;
}

int merge_below(Graph& tree, int v, bool suppress) {
  std::map<std::string, int> distinct;
  for (const int child : tree.children[v]) {
    const int merged = merge_below(tree, child, suppress);
    distinct.emplace(shape(tree, merged), merged);
  }
  tree.children[v].clear();
  for (const auto& [text, child] : distinct) tree.children[v].push_back(child);
  return suppress && distinct.size() == 1 ? tree.children[v][0] : v;
}

}  // namespace

Before ordering(const std::string& name) {
  if (name == "dict") {
    return [](const Multiset& a, const Multiset& b) {
      return std::vector(a.begin(), a.end()) < std::vector(b.begin(), b.end());
    };
  }
  return [name](const Multiset& a, const Multiset& b) {
    std::set<std::uint64_t> differing;
    for (const Multiset* side : {&a, &b}) {
      for (const std::uint64_t x : *side) {
        if (a.count(x) != b.count(x)) differing.insert(x);
      }
    }
    if (differing.empty()) return false;
    const std::uint64_t x = name == "lex" ? *differing.begin() : *differing.rbegin();
    return a.count(x) < b.count(x);
  };
}

std::vector<std::uint64_t> label(const Graph& graph, const Before& before) {
  std::vector<std::uint64_t> phi = leaf_labels(graph);
  while (std::count(phi.begin(), phi.end(), 0) != 0) {
    std::map<int, Multiset> ready;
    for (int u = 0; u < graph.size(); ++u) {
      if (phi[u] != 0) continue;
      Multiset block;
      for (const int child : graph.children[u]) block.insert(phi[child]);
      if (!block.contains(0)) ready[u] = block;
    }
    Multiset least = ready.begin()->second;
    for (const auto& [u, block] : ready) {
      if (before(block, least)) least = block;
    }
    std::uint64_t k = 1;
    while (std::count(phi.begin(), phi.end(), k) != 0) ++k;
    for (const auto& [u, block] : ready) {
      if (block == least) phi[u] = k;
    }
  }
  return phi;
}

Graph unfold(const Graph& graph) { return copy_paths(graph, false); }

Graph suppress_unary(const Graph& tree) { return copy_paths(tree, true); }

Graph merge_siblings(const Graph& tree, bool suppress) {
  Graph merged = tree;
  merged.root = merge_below(merged, merged.root, suppress);
  return unfold(merged);
}

Graph fold_quotient(const Graph& tree) {
  const std::vector<std::uint64_t> phi = label(tree, ordering("lex"));
  Graph folded;
  std::map<std::uint64_t, int> vertex;
  for (int v = 0; v < tree.size(); ++v) {
    if (!vertex.contains(phi[v])) vertex[phi[v]] = folded.add({}, tree.name[v]);
  }
  std::set<std::pair<int, int>> arcs;
  for (int v = 0; v < tree.size(); ++v) {
    for (const int child : tree.children[v]) arcs.emplace(vertex[phi[v]], vertex[phi[child]]);
  }
  for (const auto& [from, to] : arcs) folded.children[from].push_back(to);
  folded.root = vertex[phi[tree.root]];
  return folded;
}

Graph fold_phylo(const Graph& tree) {
  const Graph plain = suppress_unary(tree);
  Graph folded;
  std::map<std::string, int> vertex;
  for (int v = 0; v < plain.size(); ++v) {
    if (vertex.contains(shape(plain, v))) continue;
    std::vector<int> children;
    for (const int child : plain.children[v]) children.push_back(vertex.at(shape(plain, child)));
    vertex[shape(plain, v)] = folded.add(children, plain.name[v]);
  }
  folded.root = vertex[shape(plain, plain.root)];
  for (const auto& [text, v] : vertex) {
    if (folded.parents(v).size() < 2) continue;
    for (auto& children : folded.children)
      std::replace(children.begin(), children.end(), v, folded.size());
    folded.add({v});
  }
  return folded;
}

}  // namespace naive
