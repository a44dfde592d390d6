#include "mulfold/display/display.hpp"

#include <gtest/gtest.h>

#include "mulfold/distance/profiles.hpp"
#include "mulfold/generate/sample.hpp"
#include "mulfold/io/newick.hpp"
#include "naive/display.hpp"
#include "naive/multisets.hpp"
#include "naive/small_networks.hpp"
#include "support/records.hpp"

namespace mulfold {
namespace {

std::vector<std::string> displayed(const std::string& text, const DisplayOptions& options = {}) {
  std::vector<std::string> trees;
  each_displayed_tree(
      {parse(text)}, [&](const Record& tree) { trees.push_back(to_newick(tree.network)); },
      options);
  return trees;
}

std::vector<Network> networks_to_display() {
  std::vector<Network> networks;
  for (int vertices = 1; vertices <= 5; ++vertices) {
    for (const naive::Graph& graph : naive::all_graphs(vertices, vertices <= 4 ? 2 : 1))
      networks.push_back(naive::to_network(graph));
  }
  for (const naive::Graph& graph : naive::all_binary_networks(3, 2))
    networks.push_back(naive::to_network(graph));
  support::Random random(7);
  for (std::uint64_t i = 0; i < 200; ++i) {
    networks.push_back(support::random_network(random, 3 + random.below(20), random.below(7)));
    networks.push_back(sample_network({8, 1 + i % 5}, {1, i}));
  }
  return networks;
}

TEST(Display, GivesEachTreeOfTheDefinitionOnceAndTheMajorFirst) {
  for (const Network& network : networks_to_display()) {
    std::vector<std::string> shapes;
    each_displayed_tree({network}, [&](const Record& tree) {
      shapes.push_back(naive::shape(naive::from_network(tree.network), tree.network.root()));
    });
    const Network major = major_tree(network);
    ASSERT_EQ(shapes[0], naive::shape(naive::from_network(major), major.root()));
    std::sort(shapes.begin(), shapes.end());
    ASSERT_TRUE(std::ranges::equal(shapes, naive::displayed_shapes(naive::from_network(network))))
        << to_newick(network);
  }
}

TEST(Softwired, HoldsTheClustersOfTheDisplayedTrees) {
  for (const Network& network : networks_to_display()) {
    Profiler profiler(Metric::softwired);
    std::set<SubtreeCount> expected;
    for (const naive::Graph& tree : naive::displayed_trees(naive::from_network(network))) {
      for (const SubtreeCount entry : profiler.add(naive::to_network(tree))) expected.insert(entry);
    }
    ASSERT_TRUE(std::ranges::equal(profiler.add(network), expected)) << to_newick(network);
  }
}

TEST(Display, AddsLengthsAndFollowsGamma) {
  using Trees = std::vector<std::string>;
  const std::string text = "((A:1,(B:0.1)#H1:0.2::0.3):1,(#H1:2::0.7,C:3):4);";
  EXPECT_EQ(displayed(text), (Trees{"(A:2,(B:2.1,C:3):4);", "((A:1,B:0.3):1,C:7);"}));
  EXPECT_EQ(displayed(text, {.major = true, .max_size = 0}), Trees{"(A:2,(B:2.1,C:3):4);"});
  EXPECT_EQ(displayed("(((A:1)#H1:1::0.2,#H1:5::0.8):1,B:1);"), Trees{"(A:7,B:1);"});
}

TEST(Display, WarnsExactlyIfTheMajorParentIsArbitrary) {
  const auto major = [](const std::string& a, const std::string& c, const std::string& d) {
    Notes notes;
    const std::string text = "((A,(B)#H1" + a + "),(C,#H1" + c + "),(D,#H1" + d + "));";
    const std::string tree = to_newick(major_tree(parse(text), &notes));
    return tree + (notes.empty() ? "" : " tied");
  };
  EXPECT_EQ(major("", "", ""), "((A,B),C,D); tied");
  EXPECT_EQ(major(":::0.2", ":::0.4", ":::0.4"), "(A,(C,B),D); tied");
  EXPECT_EQ(major(":::0.2", ":::0.4", ""), "(A,(C,B),D); tied");
  EXPECT_EQ(major(":::0.2", ":::0.2", ""), "(A,C,(D,B));");
  EXPECT_EQ(major("", ":::0.4", ""), "(A,(C,B),D);");
}

// `count` hybrids, each between the two sides of one cycle.
std::string ladder(int count) {
  std::string left = "L", right = "R";
  for (int i = 0; i < count; ++i) {
    const std::string number = std::to_string(i);
    left = '(' + left + ",(t" + number + ")#H" + number + ')';
    right = '(' + right + ",#H" + number + ')';
  }
  return '(' + left + ',' + right + ");";
}

// `count` cycles above each other, each with two displayed trees.
std::string galls(int count) {
  std::string text = "t";
  for (int i = 0; i < count; ++i) {
    const std::string n = std::to_string(i);
    text = "((a" + n + ",(" + text + ")#H" + n + "),(#H" + n + ",b" + n + "))";
  }
  return text + ';';
}

TEST(Display, WorksPartByPartAndRefusesWhatIsTooLarge) {
  std::string triangles = std::string(3 * 500, '(') + "A";
  for (int i = 0; i < 500; ++i)
    triangles += ")#H" + std::to_string(i) + ",B),#H" + std::to_string(i) + ')';
  EXPECT_EQ(displayed(triangles + ';').size(), 1);
  EXPECT_EQ(displayed(galls(5), {.max_size = 32 * 31}).size(), 32);
  EXPECT_ERROR(displayed(galls(5), {.max_size = 32 * 31 - 1}), "combine in 32 ways or more");
  EXPECT_ERROR(displayed(galls(200)), "ways or more");
  EXPECT_ERROR(displayed(ladder(1100), {.max_size = UINT64_MAX}), "part has 1100 hybrids");
}

TEST(Softwired, WorksPartByPartAndRefusesWhatIsTooLarge) {
  Profiler profiler(Metric::softwired);
  EXPECT_EQ(profiler.add(parse(galls(200))).size(), 401 + 3 * 200);
  EXPECT_EQ(profiler.add(parse(ladder(10))).size(), 12 + 2 * 1023 + 1);
  EXPECT_ERROR(profiler.add(parse(ladder(63))), "more than 10^7 choices");
  EXPECT_ERROR(profiler.add(parse(ladder(64))), "part has 64 hybrids");
}

}  // namespace
}  // namespace mulfold
