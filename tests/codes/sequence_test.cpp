#include <map>
#include <numeric>

#include "codes/code_support.hpp"
#include "folding/frozen_order.hpp"
#include "mulfold/io/canon.hpp"
#include "naive/small_networks.hpp"

namespace mulfold {
namespace {

using EdgeList = std::vector<std::pair<int, int>>;

std::string sequence_text(const Network& network) {
  return to_text(encode(network, CodeKind::sequence));
}

// A leaf A for each vertex of the graph, and below the root a parent of both ends of each edge.
Network network_of_edges(int size, const EdgeList& edges) {
  naive::Graph graph;
  for (int v = 0; v < size; ++v) graph.add({}, "A");
  std::vector<int> parents;
  for (const auto& [a, b] : edges) parents.push_back(graph.add({a, b}));
  graph.root = graph.add(parents);
  return naive::to_network(graph);
}

EdgeList edges_where(int size, const std::function<bool(int, int)>& are_joined) {
  EdgeList edges;
  for (int a = 0; a < size; ++a) {
    for (int b = a + 1; b < size; ++b) {
      if (are_joined(a, b)) edges.emplace_back(a, b);
    }
  }
  return edges;
}

// Refinement tells nothing apart in a union of rings, whatever they are.
EdgeList rings_through(int size, int count, support::Random& random) {
  EdgeList edges;
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (int ring = 0; ring < count; ++ring) {
    for (int i = 1; i < size; ++i) std::swap(order[i], order[random.below(i + 1)]);
    for (int i = 0; i < size; ++i) edges.emplace_back(order[i], order[(i + 1) % size]);
  }
  return edges;
}

bool are_rooks(int a, int b) { return a / 4 == b / 4 || a % 4 == b % 4; }

bool are_shrikhande(int a, int b) {
  const int x = (a / 4 - b / 4 + 4) % 4, y = (a % 4 - b % 4 + 4) % 4;
  return x % 2 + y % 2 != 0 && (x == 0 || y == 0 || x == y);
}

std::vector<Network> symmetric_networks() {
  support::Random random(4);
  // The last two are strongly regular with the same parameters, and `both` links one to the other.
  const auto both = [](int a, int b) {
    return a / 16 != b / 16 ? b - a == 16 : a < 16 ? are_rooks(a, b) : are_shrikhande(a, b);
  };
  return {network_of_edges(60, rings_through(60, 1, random)),
          network_of_edges(12, edges_where(12, [](int, int) { return true; })),
          network_of_edges(
              32, edges_where(32, [](int a, int b) { return ((a ^ b) & ((a ^ b) - 1)) == 0; })),
          network_of_edges(80, edges_where(80, [](int a, int b) { return b / 2 == a / 2 + 1; })),
          network_of_edges(20, rings_through(20, 2, random)),
          network_of_edges(32, edges_where(32, both)),
          network_of_edges(16, edges_where(16, are_rooks)),
          network_of_edges(16, edges_where(16, are_shrikhande))};
}

// FNV-1a.
std::uint64_t digest_of(const std::string& text) {
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const unsigned char c : text) hash = (hash ^ c) * 0x100000001b3U;
  return hash;
}

TEST(Sequence, IsEqualExactlyForIsomorphicSmallNetworks) {
  std::map<std::string, std::string> by_canon;
  for (const auto& [vertices, parallel] : {std::pair(1, 1), {3, 3}, {4, 2}, {5, 1}, {6, 1}}) {
    for (naive::Graph graph : naive::all_graphs(vertices, parallel)) {
      std::ranges::replace(graph.name, std::string("2"), std::string("1"));
      const Network network = naive::to_network(graph);
      const std::string text = sequence_text(network);
      const auto [known, is_new] = by_canon.emplace(canon(network).text, text);
      ASSERT_EQ(known->second, text);
      if (!is_new) continue;
      ASSERT_TRUE(naive::isomorphic(decode(parse_code(text, CodeKind::sequence)), network)) << text;
    }
  }
}

TEST(Sequence, OfALabelableNetworkHasTheBlocksOfItsCover) {
  for (const naive::Graph& graph : naive::all_graphs(4, 2)) {
    const auto labels = naive::label(graph, naive::ordering("antilex"));
    if (std::set(labels.begin(), labels.end()).size() != labels.size()) continue;
    EXPECT_EQ(blocks_of_code(encode(naive::to_network(graph), CodeKind::sequence)),
              naive::blocks_of(graph, naive::ordering("antilex")));
  }
}

TEST(Sequence, DoesNotDependOnTheOrderOfTheInput) {
  support::Random random(5);
  std::vector<Network> networks = symmetric_networks();
  for (int trial = 0; trial < 200; ++trial) {
    const int size = 3 + random.below(7);
    networks.push_back(network_of_edges(size, rings_through(size, 1 + random.below(3), random)));
    networks.push_back(support::random_network(random, 2 + random.below(20), random.below(10)));
  }
  for (const Network& network : networks) {
    const Code code = encode(network, CodeKind::sequence);
    ASSERT_EQ(canon(decode(code)).text, canon(network).text);
    for (int turn = 0; turn < 2; ++turn)
      ASSERT_EQ(sequence_text(support::shuffled(network, random)), to_text(code));
  }
}

TEST(Sequence, OfSymmetricNetworksIsFrozen) {
  std::vector<std::uint64_t> digests;
  for (const Network& network : symmetric_networks())
    digests.push_back(digest_of(sequence_text(network)));
  EXPECT_EQ(digests, (std::vector<std::uint64_t>{4603286512007006455U, 14465502555314411666U,
                                                 10105552936942572152U, 4003408707386058649U,
                                                 11340407118367108610U, 5603940267013233863U,
                                                 15514078228406392813U, 3909856624715220785U}));
}

TEST(Sequence, ASearchBeyondItsBudgetIsRefused) {
  constexpr Vertex size = 300;
  support::Random random(6);
  std::vector<std::set<Vertex>> neighbors;
  do {
    neighbors.assign(size, {});
    for (const auto& [a, b] : rings_through(size, 2, random)) {
      neighbors[a].insert(b);
      neighbors[b].insert(a);
    }
  } while (std::ranges::any_of(neighbors, [](const auto& set) { return set.size() != 4; }));
  ColoredGraph graph;
  for (const std::set<Vertex>& set : neighbors) {
    graph.all_neighbors.insert(graph.all_neighbors.end(), set.begin(), set.end());
    graph.add_vertex(0);
  }
  EXPECT_ERROR(frozen_order(graph, 0), "within the budget: 300 vertices");
}

}  // namespace
}  // namespace mulfold
