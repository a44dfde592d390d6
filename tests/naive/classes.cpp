#include "naive/classes.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "naive/labeling.hpp"

namespace naive {
namespace {

int arcs_into(const Graph& graph, int v) { return static_cast<int>(graph.parents(v).size()); }

bool for_all(const Graph& graph, const std::function<bool(int)>& holds) {
  for (int v = 0; v < graph.size(); ++v) {
    if (!holds(v)) return false;
  }
  return true;
}

bool for_all_arcs(const Graph& graph, const std::function<bool(int, int)>& holds) {
  return for_all(graph, [&](int v) {
    return std::ranges::all_of(graph.children[v], [&](int child) { return holds(v, child); });
  });
}

bool has_tree_child(const Graph& graph, int v) {
  return std::ranges::any_of(graph.children[v], [&](int c) { return arcs_into(graph, c) == 1; });
}

bool is_phylogenetic(const Graph& graph) {
  return for_all_arcs(graph, [&](int v, int child) {
    if (std::ranges::count(graph.children[v], child) > 1) return false;
    if (!graph.children[child].empty()) return true;
    return arcs_into(graph, child) == 1 && std::ranges::count(graph.name, graph.name[child]) == 1;
  });
}

// Tries each choice of one parent for the vertices from v on.
bool has_base_tree(const Graph& graph, int v, std::set<int> with_child) {
  if (v == graph.size()) {
    return for_all(graph,
                   [&](int u) { return graph.children[u].empty() || with_child.contains(u); });
  }
  if (v == graph.root) return has_base_tree(graph, v + 1, with_child);
  return std::ranges::any_of(graph.parents(v), [&](int parent) {
    std::set<int> more = with_child;
    more.insert(parent);
    return has_base_tree(graph, v + 1, std::move(more));
  });
}

// Raises times until they fit. If any do, they need not pass the number of vertices.
bool has_times(const Graph& graph) {
  std::vector<int> time(graph.size());
  const auto fits = [&](int v, int child) {
    const bool is_hybrid = arcs_into(graph, child) > 1;
    if (is_hybrid ? time[v] == time[child] : time[v] < time[child]) return true;
    ++time[time[v] < time[child] ? v : child];
    return false;
  };
  while (!for_all_arcs(graph, fits)) {
    if (std::ranges::max(time) > graph.size()) return false;
  }
  return true;
}

void suppress_between_two_arcs(Graph& graph) {
  for (int v = 0; v < graph.size(); ++v) {
    if (graph.children[v].size() != 1 || arcs_into(graph, v) != 1) continue;
    std::ranges::replace(graph.children[graph.parents(v)[0]], v, graph.children[v][0]);
    graph.children[v].clear();
  }
}

// Each graph that one pick gives. A vertex that is gone stays behind without arcs.
std::vector<Graph> after_one_pick(const Graph& graph) {
  std::vector<Graph> results;
  for (int v = 0; v < graph.size(); ++v) {
    const std::vector<int>& children = graph.children[v];
    const auto is_leaf = [&](int u) { return graph.children[u].empty(); };
    const auto leaves = std::ranges::count_if(children, is_leaf);
    for (std::size_t i = 0; i < children.size(); ++i) {
      const int child = children[i];
      const bool is_cherry = is_leaf(child) && leaves > 1;
      const bool is_reticulated_cherry =
          leaves > 0 && arcs_into(graph, child) > 1 && is_leaf(graph.children[child][0]);
      if (!is_cherry && !is_reticulated_cherry) continue;
      Graph& result = results.emplace_back(graph);
      result.children[v].erase(result.children[v].begin() + static_cast<long>(i));
      suppress_between_two_arcs(result);
      if (is_cherry) break;
    }
  }
  return results;
}

using GraphTest = std::function<bool(const Graph&)>;

GraphTest degrees_fit(const std::function<bool(int in, int out)>& fit) {
  return [fit](const Graph& graph) {
    return for_all(graph, [&](int v) {
      return fit(arcs_into(graph, v), static_cast<int>(graph.children[v].size()));
    });
  };
}

const std::map<std::string_view, GraphTest> class_tests = {
    {"tree", degrees_fit([](int in, int) { return in < 2; })},
    {"binary", degrees_fit([](int in, int out) {
       return std::set<std::pair<int, int>>{{0, 0}, {0, 2}, {1, 2}, {2, 1}, {1, 0}}.contains(
           {in, out});
     })},
    {"phylogenetic", is_phylogenetic},
    {"labelable",
     [](const Graph& g) {
       const std::vector<std::uint64_t> labels = label(g, ordering("antilex"));
       return std::set(labels.begin(), labels.end()).size() == labels.size();
     }},
    {"stable", [](const Graph& g) { return isomorphic(g, fold_quotient(unfold(g))); }},
    {"fu-stable",
     [](const Graph& g) { return isomorphic(g, fold_phylo(suppress_unary(unfold(g)))); }},
    {"non-degenerate",
     degrees_fit([](int in, int out) { return !(in == 1 && out == 1) && !(in > 1 && out > 1); })},
    {"tree-child",
     [](const Graph& g) {
       return for_all(g, [&](int v) { return g.children[v].empty() || has_tree_child(g, v); });
     }},
    {"tree-sibling",
     [](const Graph& g) {
       return for_all(g, [&](int v) { return arcs_into(g, v) < 2 || has_tree_sibling(g, v); });
     }},
    {"stack-free",
     [](const Graph& g) {
       return for_all_arcs(
           g, [&](int v, int c) { return arcs_into(g, v) < 2 || arcs_into(g, c) < 2; });
     }},
    {"normal",
     [](const Graph& g) {
       return is_in_class(g, "tree-child") &&
              for_all_arcs(g, [&](int v, int c) { return !is_shortcut(g, v, c); });
     }},
    {"tree-based", [](const Graph& g) { return has_base_tree(g, 0, {}); }},
    {"reticulation-visible",
     [](const Graph& g) {
       return for_all(g, [&](int v) { return arcs_into(g, v) < 2 || is_visible(g, v); });
     }},
    {"orchard", [](const Graph& g) { return hybrids_after_picking(g).contains({}); }},
    {"time-consistent", has_times},
    {"galled",
     [](const Graph& g) {
       return for_all(g, [&](int v) { return arcs_into(g, v) < 2 || has_gall(g, v); });
     }},
};

}  // namespace

bool is_in_class(const Graph& graph, std::string_view name) { return class_tests.at(name)(graph); }

// Two arcs are in one biconnected component if no vertex separates them.
int level(const Graph& graph) {
  std::vector<std::pair<int, int>> arcs;
  for (int v = 0; v < graph.size(); ++v) {
    for (const int child : graph.children[v]) arcs.emplace_back(v, child);
  }
  std::vector<std::vector<int>> sides(arcs.size());
  for (int cut = 0; cut < graph.size(); ++cut) {
    std::vector<int> side(graph.size());
    std::iota(side.begin(), side.end(), 0);
    for (const auto& [a, b] : arcs) {
      if (a != cut && b != cut) std::ranges::replace(side, int{side[a]}, int{side[b]});
    }
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      sides[i].push_back(side[arcs[i].first == cut ? arcs[i].second : arcs[i].first]);
    }
  }
  std::map<std::vector<int>, std::set<int>> heads;
  std::map<std::vector<int>, int> reticulations;
  int most = 0;
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    if (heads[sides[i]].insert(arcs[i].second).second) continue;
    most = std::max(most, ++reticulations[sides[i]]);
  }
  return most;
}

bool reaches(const Graph& graph, int from, int to, int avoided) {
  if (from == avoided) return false;
  return from == to || std::ranges::any_of(graph.children[from], [&](int child) {
           return reaches(graph, child, to, avoided);
         });
}

bool is_visible(const Graph& graph, int v) {
  return !for_all(graph, [&](int leaf) {
    return !graph.children[leaf].empty() || reaches(graph, graph.root, leaf, v);
  });
}

bool has_gall(const Graph& graph, int v) {
  // Each path to v without another hybrid, upwards and without v. Parallel arcs give it twice.
  std::vector<std::vector<int>> paths = {{}};
  for (std::size_t i = 0; i < paths.size(); ++i) {
    for (const int parent : graph.parents(i == 0 ? v : paths[i].back())) {
      if (arcs_into(graph, parent) > 1) continue;
      paths.push_back(paths[i]);
      paths.back().push_back(parent);
    }
  }
  for (std::size_t i = 1; i < paths.size(); ++i) {
    for (std::size_t j = 1; j < i; ++j) {
      const auto shared = std::ranges::count_if(
          paths[i], [&](int u) { return std::ranges::count(paths[j], u) != 0; });
      if (shared == 1 && paths[i].back() == paths[j].back()) return true;
    }
  }
  return false;
}

bool has_tree_sibling(const Graph& graph, int v) {
  return std::ranges::any_of(graph.parents(v), [&](int p) { return has_tree_child(graph, p); });
}

bool is_shortcut(const Graph& graph, int from, int to) {
  const std::vector<int>& children = graph.children[from];
  return std::ranges::count(children, to) != 0 &&
         std::ranges::any_of(children, [&](int c) { return c != to && reaches(graph, c, to); });
}

std::set<std::set<int>> hybrids_after_picking(const Graph& graph) {
  Graph start = graph;
  for (int v = 0; v < graph.size(); ++v) {
    if (arcs_into(graph, v) < 2 || graph.children[v].size() == 1) continue;
    const int below = start.add(graph.children[v]);
    start.children[v] = {below};
  }
  suppress_between_two_arcs(start);
  std::set<std::set<int>> ends;
  std::set<std::vector<std::vector<int>>> seen;
  for (std::vector<Graph> waiting = {start}; !waiting.empty();) {
    const Graph current = std::move(waiting.back());
    waiting.pop_back();
    if (!seen.insert(current.children).second) continue;
    const std::vector<Graph> next = after_one_pick(current);
    waiting.insert(waiting.end(), next.begin(), next.end());
    if (!next.empty()) continue;
    std::set<int> hybrids;
    for (int v = 0; v < graph.size(); ++v) {
      if (arcs_into(current, v) > 1) hybrids.insert(v);
    }
    ends.insert(hybrids);
  }
  return ends;
}

}  // namespace naive
