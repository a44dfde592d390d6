#include "naive/graph.hpp"

#include <algorithm>

#include "mulfold/core/network_builder.hpp"

namespace naive {
namespace {

long arcs_between(const Graph& graph, int from, int to) {
  return std::count(graph.children[from].begin(), graph.children[from].end(), to);
}

void children_first(const Graph& graph, int v, std::vector<int>& order) {
  if (std::find(order.begin(), order.end(), v) != order.end()) return;
  for (const int child : graph.children[v]) children_first(graph, child, order);
  order.push_back(v);
}

// Extends a map of order[0..] to `images`. With children first, it is enough to compare children.
bool extend(const Graph& a, const Graph& b, const std::vector<int>& order,
            std::vector<int>& images) {
  if (images.size() == order.size()) return true;
  const int v = order[images.size()];
  for (int w = 0; w < b.size(); ++w) {
    bool fits = a.name[v] == b.name[w] && a.children[v].size() == b.children[w].size();
    for (std::size_t i = 0; i < images.size() && fits; ++i) {
      fits = images[i] != w && arcs_between(a, v, order[i]) == arcs_between(b, w, images[i]);
    }
    if (!fits || a.parents(v).size() != b.parents(w).size()) continue;
    images.push_back(w);
    if (extend(a, b, order, images)) return true;
    images.pop_back();
  }
  return false;
}

bool is_tree(const Graph& graph) {
  std::size_t arcs = 0;
  for (const auto& children : graph.children) arcs += children.size();
  return arcs + 1 == graph.children.size();
}

}  // namespace

int Graph::add(std::vector<int> vertex_children, std::string vertex_name) {
  children.push_back(std::move(vertex_children));
  name.push_back(std::move(vertex_name));
  return size() - 1;
}

std::vector<int> Graph::parents(int v) const {
  std::vector<int> result;
  for (int u = 0; u < size(); ++u) {
    for (const int child : children[u]) {
      if (child == v) result.push_back(u);
    }
  }
  return result;
}

Graph from_network(const mulfold::Network& network) {
  Graph graph;
  for (mulfold::Vertex v = 0; v < network.vertex_count(); ++v) {
    graph.root = graph.add({network.children(v).begin(), network.children(v).end()},
                           std::string(network.is_leaf(v) ? network.name(v) : ""));
  }
  return graph;
}

mulfold::Network to_network(const Graph& graph) {
  mulfold::NetworkBuilder builder;
  for (const std::string& name : graph.name) builder.add_vertex(name);
  for (int v = 0; v < graph.size(); ++v) {
    for (const int child : graph.children[v]) builder.add_arc(v, child);
  }
  return builder.build();
}

std::string shape(const Graph& graph, int v) {
  if (graph.children[v].empty()) return graph.name[v];
  std::vector<std::string> parts;
  for (const int child : graph.children[v]) parts.push_back(shape(graph, child));
  std::sort(parts.begin(), parts.end());
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "(" : ",") + part;
  return text + ")";
}

bool isomorphic(const Graph& a, const Graph& b) {
  if (a.size() != b.size()) return false;
  if (is_tree(a) && is_tree(b)) return shape(a, a.root) == shape(b, b.root);
  std::vector<int> order;
  children_first(a, a.root, order);
  std::vector<int> images;
  return extend(a, b, order, images);
}

bool isomorphic(const mulfold::Network& a, const mulfold::Network& b) {
  return isomorphic(from_network(a), from_network(b));
}

}  // namespace naive
