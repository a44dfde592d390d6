#include "mulfold/classes/network_class.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "classes/disjoint_sets.hpp"
#include "mulfold/classes/measures.hpp"
#include "mulfold/generate/sample.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/io/reader.hpp"
#include "naive/classes.hpp"
#include "naive/small_networks.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

#ifdef MULFOLD_SANITIZE
constexpr bool is_thorough = false;
#else
constexpr bool is_thorough = true;
#endif

std::vector<Network> networks_to_classify() {
  std::vector<Network> networks;
  const auto add = [&](const std::vector<naive::Graph>& graphs) {
    for (const naive::Graph& graph : graphs) networks.push_back(naive::to_network(graph));
  };
  for (int vertices = 1; vertices <= (is_thorough ? 6 : 5); ++vertices) {
    add(naive::all_graphs(vertices, vertices <= (is_thorough ? 4 : 3) ? 2 : 1));
  }
  add(naive::all_binary_networks(2, is_thorough ? 3 : 2));
  support::Random random(5);
  for (std::uint64_t i = 0; i < (is_thorough ? 400 : 25); ++i) {
    networks.push_back(support::random_network(random, 3 + random.below(12), random.below(6)));
    networks.push_back(sample_network({5, 1 + i % 4}, {1, i}));
    networks.push_back(sample_network({6, 1 + i % 3, NetworkClass::tree_child}, {1, i}));
  }
  return networks;
}

bool are_twins(const Network& network, const std::vector<Vertex>& pair) {
  return pair.size() == 2 && pair[0] != pair[1] &&
         std::ranges::is_permutation(network.children(pair[0]), network.children(pair[1])) &&
         (!network.is_leaf(pair[0]) || network.name(pair[0]) == network.name(pair[1]));
}

// The first k vertices have only the other k - 1 as children.
bool is_crowded(const Network& network, const std::vector<Vertex>& vertices) {
  const auto middle = vertices.begin() + static_cast<long>(vertices.size() / 2) + 1;
  const std::set parents(vertices.begin(), middle);
  std::set<Vertex> children;
  for (const Vertex v : parents) {
    if (network.is_leaf(v)) return false;
    children.insert(network.children(v).begin(), network.children(v).end());
  }
  return children.size() < parents.size() && children == std::set(middle, vertices.end());
}

bool is_time_cycle(const Network& network, const naive::Graph& graph,
                   const std::vector<Vertex>& ends) {
  DisjointSets moments(network.vertex_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    for (const Vertex child : network.children(v)) {
      if (network.is_hybrid(child)) moments.join(v, child);
    }
  }
  for (std::size_t i = 0; i < ends.size(); i += 2) {
    const Vertex lower = ends.at(i + 1);
    if (ends[i] == lower || network.is_hybrid(lower)) return false;
    if (!naive::reaches(graph, ends[i], lower)) return false;
    if (moments.largest(lower) != moments.largest(ends[(i + 2) % ends.size()])) return false;
  }
  return true;
}

bool is_true_witness(const Network& network, const naive::Graph& graph, NetworkClass which,
                     const std::vector<Vertex>& vertices) {
  const Vertex v = vertices.at(0);
  const Arc in = network.in_degree(v);
  const Arc out = network.out_degree(v);
  const bool is_single = vertices.size() == 1;
  const auto arcs = std::ranges::count(network.children(v), vertices.back());
  const bool is_stack = arcs > 0 && in > 1 && network.is_hybrid(vertices.back());
  const bool is_degenerate = is_single && ((in == 1 && out == 1) || (in > 1 && out > 1));
  const bool is_hybrid_leaf = is_single && in > 1 && out == 0;
  const bool is_omnian =
      is_single && out > 0 &&
      std::ranges::all_of(network.children(v), [&](Vertex c) { return network.is_hybrid(c); });
  const bool has_twins = are_twins(network, vertices);
  switch (which) {
    using enum NetworkClass;
    case tree:
      return in > 1;
    case binary:
      return !std::set<std::pair<Arc, Arc>>{{0, 2}, {1, 2}, {2, 1}, {1, 0}}.contains({in, out});
    case phylogenetic:
      return (has_twins && out == 0) || is_hybrid_leaf || arcs > 1;
    case labelable:
      return has_twins;
    case stable:
      return has_twins || arcs > 1;
    case fu_stable:
      return has_twins || is_degenerate || is_hybrid_leaf || is_stack || (in == 0 && out == 1);
    case non_degenerate:
      return is_degenerate;
    case tree_child:
      return is_omnian;
    case tree_sibling:
      return in > 1 && !naive::has_tree_sibling(graph, v);
    case stack_free:
      return is_stack;
    case normal:
      return is_omnian || naive::is_shortcut(graph, v, vertices.back());
    case tree_based:
      return is_crowded(network, vertices);
    case reticulation_visible:
      return in > 1 && !naive::is_visible(graph, v);
    case orchard:
      return naive::hybrids_after_picking(graph) ==
             std::set<std::set<int>>{{vertices.begin(), vertices.end()}};
    case time_consistent:
      return is_time_cycle(network, graph, vertices);
    case galled:
      return in > 1 && !naive::has_gall(graph, v);
  }
  return false;
}

std::string witness_text(std::string_view newick, std::string_view name) {
  return why_not(parse(newick), classes_named(name)[0]).value_or(Witness{"none", {}}).text;
}

TEST(Classes, AgreeWithTheLiteralDefinitionsAndGiveTrueWitnesses) {
  std::set<std::pair<NetworkClass, bool>> answers;
  for (const Network& network : networks_to_classify()) {
    const naive::Graph graph = naive::from_network(network);
    ASSERT_EQ(level(network), naive::level(graph)) << to_newick(network);
    for (const NetworkClass which : all_network_classes()) {
      const std::optional<Witness> witness = why_not(network, which);
      ASSERT_EQ(!witness, naive::is_in_class(graph, class_name(which)))
          << class_name(which) << ' ' << to_newick(network);
      ASSERT_TRUE(!witness || is_true_witness(network, graph, which, witness->vertices))
          << class_name(which) << ' ' << to_newick(network);
      answers.emplace(which, !witness);
    }
  }
  EXPECT_EQ(answers.size(), 2 * all_network_classes().size());
}

TEST(Classes, WitnessesPointIntoTheInput) {
  const std::string triangle = "((A,(B)#LGT7),#LGT7);";
  EXPECT_EQ(witness_text(triangle, "tree"), "#LGT7 has 2 parents");
  EXPECT_EQ(witness_text(triangle, "normal"),
            "the arc from the root to #LGT7 is a shortcut beside a longer path");
  EXPECT_EQ(witness_text("((A,B),A);", "labelable"), "two leaves are named 'A'");
  EXPECT_EQ(witness_text("(((A)#H1,(B)#H2),(#H1,#H2));", "labelable"),
            "two vertices have the same children: #H1 and #H2");
  EXPECT_EQ(witness_text("(((A)#H1,(B)#H2)x,(#H1,#H2)y);", "labelable"),
            "'x' and 'y' have the same children: #H1 and #H2");
  EXPECT_EQ(witness_text("((A,B,(C,(D,E)))90,(F,G)90);", "binary"),
            "('A','B',('C',(..'D'..))) has 1 parent and 3 children");
  EXPECT_EQ(witness_text("((A,B,C,D,E),F);", "binary"),
            "('A','B','C','D',...) has 1 parent and 5 children");
}

TEST(Classes, NamesAreCheckedAndListed) {
  EXPECT_EQ(classes_named("orchard,tree,orchard"),
            std::vector({NetworkClass::orchard, NetworkClass::tree}));
  EXPECT_ERROR(classes_named("tree,gnarled"), "'gnarled' is not a class; choose from tree, binary");
  EXPECT_ERROR(classes_named("tree,"), "'' is not a class");
}

TEST(Classes, NeedNeitherRecursionNorTheUnfolding) {
  const Network network = parse(support::stacked_diamonds(is_thorough ? 50'000 : 2000));
  EXPECT_EQ(level(network), 1);
  for (const NetworkClass which : all_network_classes()) {
    const bool fails = which <= NetworkClass::fu_stable && which != NetworkClass::binary;
    EXPECT_EQ(is_in(network, which), !fails) << class_name(which);
  }
}

// Every hybrid has parents at different depths, so the search takes several rounds of 64.
TEST(Classes, FindTheOneShortcutAmongManyHybrids) {
  for (const int at : {-1, 0, 63, 64, 130, 199}) {
    std::string text = "A";
    for (int i = 0; i < 200; ++i) {
      const std::string tag = "#H" + std::to_string(i);
      const std::string side = i == at ? tag + ",C" : '(' + tag + ",C)";
      text = "((((B)" + tag + ',' + text + "),D)," + side + ')';
    }
    const Network network = parse(text + ';');
    const std::optional<Witness> witness = why_not(network, NetworkClass::normal);
    EXPECT_EQ(witness ? network.tag(witness->vertices[1]) : "H-1", 'H' + std::to_string(at));
  }
}

}  // namespace
}  // namespace mulfold
