#include "support/samples.hpp"

#include "mulfold/core/error.hpp"
#include "mulfold/io/reader.hpp"
#include "naive/graph.hpp"

namespace support {
namespace {

struct SizedTree {
  std::string text;
  int vertices;
};

// Appends a root above each multiset of `smaller[first..]` with `vertices` vertices in all.
void add_roots(const std::vector<SizedTree>& smaller, std::size_t first, int vertices,
               const std::string& chosen, std::vector<std::string>& trees) {
  if (vertices == 0) trees.push_back(chosen + ")");
  for (std::size_t i = first; i < smaller.size() && smaller[i].vertices <= vertices; ++i) {
    add_roots(smaller, i, vertices - smaller[i].vertices,
              chosen + (chosen.empty() ? "(" : ",") + smaller[i].text, trees);
  }
}

}  // namespace

std::vector<mulfold::Network> all_trees(int max_vertices, const std::vector<std::string>& names) {
  std::vector<SizedTree> trees;
  for (int vertices = 1; vertices <= max_vertices; ++vertices) {
    std::vector<std::string> texts = vertices == 1 ? names : std::vector<std::string>();
    if (vertices > 1) add_roots(trees, 0, vertices - 1, "", texts);
    for (const std::string& text : texts) trees.push_back({text, vertices});
  }
  std::vector<mulfold::Network> networks;
  networks.reserve(trees.size());
  for (const SizedTree& tree : trees) networks.push_back(mulfold::parse(tree.text + ";"));
  return networks;
}

mulfold::Network random_network(Random& random, int vertices, int extra_arcs) {
  const std::vector<std::vector<std::string>> alphabets = {
      {"A", "B"},
      {"1", "2", "3"},
      {"2", "5", "6", "40"},
      {"b", "a", "10", "9", "B", "ab", "c", "d", "e"}};
  const auto& names = alphabets[random.below(alphabets.size())];
  naive::Graph graph;
  graph.add({});
  for (int v = 1; v < vertices; ++v) {
    const int parent = random.below(v / 2 + 1);
    graph.add({});
    graph.children[parent].push_back(v);
  }
  for (int added = 0; added < extra_arcs && vertices > 1;) {
    const int child = 1 + random.below(vertices - 1);
    std::vector<int>& siblings = graph.children[random.below(child)];
    if (siblings.empty()) continue;
    siblings.push_back(child);
    ++added;
  }
  for (int v = 0; v < vertices; ++v) {
    if (graph.children[v].empty()) graph.name[v] = names[random.below(names.size())];
  }
  return naive::to_network(graph);
}

const std::vector<mulfold::Network>& sample_networks() {
  static const std::vector<mulfold::Network> samples = [] {
    std::vector<mulfold::Network> networks = all_trees(7, {"1", "2"});
    Random random(1);
    for (int i = 0; i < 150; ++i)
      networks.push_back(random_network(random, 8 + random.below(25), 0));
    for (int i = 0; i < 250; ++i) {
      const int vertices = 3 + random.below(11);
      networks.push_back(random_network(random, vertices, 1 + random.below(4)));
    }
    return networks;
  }();
  return samples;
}

mulfold::Network shuffled(const mulfold::Network& network, Random& random) {
  naive::Graph graph = naive::from_network(network);
  for (std::vector<int>& children : graph.children) {
    for (std::size_t i = children.size(); i > 1; --i)
      std::swap(children[i - 1], children[random.below(i)]);
  }
  return naive::to_network(graph);
}

std::string stacked_diamonds(int count) {
  std::string text(std::size_t{3} * count, '(');
  text += 'A';
  for (int i = 1; i <= count; ++i) {
    const std::string tag = "#H" + std::to_string(i);
    text.append(")").append(tag).append(",B),(").append(tag).append(",C))");
  }
  return text + ';';
}

std::string caterpillar(int leaves, int names) {
  std::string text(leaves - 1, '(');
  text += "t0";
  for (int i = 1; i < leaves; ++i) text.append(",t").append(std::to_string(i % names)) += ')';
  return text + ';';
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const mulfold::Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace support
