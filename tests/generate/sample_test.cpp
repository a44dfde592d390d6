#include "mulfold/generate/sample.hpp"

#include <gtest/gtest.h>

#include <map>

#include "generate/random.hpp"
#include "mulfold/classes/measures.hpp"
#include "mulfold/folding/fold.hpp"
#include "mulfold/io/canon.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/io/reader.hpp"
#include "naive/graph.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

// The share of each topology among seeded samples.
std::map<std::string, double> shares(int samples, const std::function<Network(Seed)>& sample) {
  std::map<std::string, double> result;
  for (int i = 0; i < samples; ++i) {
    const Network network = sample({7, static_cast<std::uint64_t>(i)});
    result[network.is_tree() ? naive::shape(naive::from_network(network), network.root())
                             : canon(network).text] += 1.0 / samples;
  }
  return result;
}

std::map<std::string, double> gene_tree_shares(std::string_view species, GeneTreeModel model) {
  return shares(1500, [tree = parse(species), model](Seed seed) {
    return sample_gene_tree(tree, model, seed);
  });
}

TEST(Sample, RandomNumbersHaveTheirDistribution) {
  RandomStream random({});
  double sum = 0;
  int above_two = 0;
  for (int i = 0; i < 20'000; ++i) {
    const double value = random.exponential();
    sum += value;
    above_two += value > 2 ? 1 : 0;
  }
  EXPECT_NEAR(sum / 20'000, 1, 0.03);
  EXPECT_NEAR(above_two / 20'000.0, std::exp(-2), 0.01);
}

TEST(Sample, MulTreesAreBinaryUltrametricAndOfTheSizeAsked) {
  for (std::uint64_t leaves = 1; leaves <= 60; ++leaves) {
    MulTreeModel model{leaves, static_cast<double>(leaves % 11), static_cast<double>(leaves % 3)};
    const Network tree = sample_multree(model, {leaves});
    EXPECT_EQ(tree.leaf_count(), leaves);
    EXPECT_TRUE(is_in_all(tree, classes_named("tree,binary")));
    std::vector<double> height(tree.vertex_count());
    for (Vertex v = 0; v < tree.vertex_count(); ++v) {
      for (Arc arc = tree.first_arc(v); arc < tree.end_arc(v); ++arc) {
        const double through_arc = height[tree.head(arc)] + tree.length(arc);
        if (arc == tree.first_arc(v)) height[v] = through_arc;
        EXPECT_NEAR(height[v], through_arc, 1e-9);
      }
    }
    model.lengths = false;
    EXPECT_EQ(to_newick(sample_multree(model, {leaves})), to_newick(tree, {.lengths = false}));
  }
}

TEST(Sample, EachKindOfPolyploidyLeavesItsMark) {
  EXPECT_EQ(taxon_count(sample_multree({200, 0, 0}, {})), 200);
  const Network allopolyploids = fold(sample_multree({200, 0.2, 0}, {}));
  EXPECT_GT(allopolyploids.hybrid_count(), 10);
  EXPECT_TRUE(is_in(allopolyploids, NetworkClass::phylogenetic));
  EXPECT_FALSE(is_in(fold(sample_multree({200, 0, 0.2}, {})), NetworkClass::phylogenetic));
  EXPECT_NEAR(taxon_count(sample_multree({.leaves = 20'000}, {})), 14'000, 600);
}

TEST(Sample, GeneTreesFollowTheirProbabilities) {
  EXPECT_NEAR(gene_tree_shares("((A,B),((A)#H1,#H1));", {})["((A,A),(A,B))"], 1, 1e-9);
  // Of the trees that keep two leaves or more, 1 / (1 + 3) keep all three.
  auto lost = gene_tree_shares("(A,B,C);", {.loss = 0.5});
  EXPECT_EQ(lost.size(), 4);
  EXPECT_NEAR(lost["(A,B,C)"], 0.25, 0.04);
  auto doubled = gene_tree_shares("(A,B);", {.duplication = 0.2});
  EXPECT_NEAR(doubled["(A,B)"], 0.64, 0.04);
  EXPECT_NEAR(doubled["((A,A),B)"], 0.16, 0.04);
  auto moved = gene_tree_shares("((A,B),C);", {.rearrangement = 0.4});
  EXPECT_NEAR(moved["((A,B),C)"], 0.6, 0.04);
  EXPECT_NEAR(moved["((A,C),B)"], 0.2, 0.04);
}

TEST(Sample, LineagesSortAsTheCoalescentSays) {
  for (const double t : {0.0, 0.5, 2.0}) {
    auto triplets = gene_tree_shares("((A:1,B:7):" + std::to_string(10 * t) + ",C:3);",
                                     {.coalescent_unit = 10});
    EXPECT_NEAR(triplets["((A,B),C)"], 1 - 2 * std::exp(-t) / 3, 0.035) << t;
    EXPECT_NEAR(triplets["((A,C),B)"], std::exp(-t) / 3, 0.035) << t;
  }
  // Of two arcs in a row, the second holds up to three lineages.
  const double x = std::exp(-0.3), y = std::exp(-0.4);
  EXPECT_NEAR(
      gene_tree_shares("(((A:1,B:1):0.3,C:1):0.4,D:1);", {.coalescent_unit = 1})["(((A,B),C),D)"],
      1 - 2 * x / 3 - 2 * y / 3 + x * y / 3 + x * y * y * y / 18, 0.035);
  // Lengths add up at a vertex with one child.
  EXPECT_NEAR(gene_tree_shares("(((A:1,B:1):0.5):0.5,C:1);", {.coalescent_unit = 1})["((A,B),C)"],
              1 - 2 * std::exp(-1) / 3, 0.035);
}

TEST(Sample, GenesAreBornAndDieAtTheirRates) {
  // The chances of no gene and of one after a unit of time, in a linear birth and death process.
  const double birth = 0.8, death = 0.5, growth = std::exp(birth - death);
  const double none = death * (growth - 1) / (birth * growth - death);
  auto trees =
      gene_tree_shares("((A:0.4):0.6,B:0,C:0);", {.loss_rate = death, .duplication_rate = birth});
  EXPECT_NEAR(trees["(B,C)"], none, 0.035);
  EXPECT_NEAR(trees["(A,B,C)"], (1 - none) * (1 - none * birth / death), 0.035);
}

TEST(Sample, SpareCopiesAreLost) {
  const char* species = "((A,X),(B,X));";
  auto even = gene_tree_shares(species, {.retention = 0.3});
  EXPECT_EQ(even.size(), 3);
  EXPECT_NEAR(even["((A,X),(B,X))"], 0.3, 0.035);
  EXPECT_NEAR(even["((A,X),B)"], 0.35, 0.035);
  EXPECT_NEAR(gene_tree_shares(species, {.retention = 0.3, .bias = 0.5})["((A,X),B)"], 0.7 * 0.75,
              0.035);
  EXPECT_NEAR(gene_tree_shares("((B,X),(A,X));", {.retention = 0, .bias = 1})["((B,X),A)"], 1,
              1e-9);
  // Two species of one event both follow their subgenome in a quarter of the trees.
  auto clade = gene_tree_shares("((A,(X,Y)),(B,(X,Y)));", {.retention = 0.5});
  EXPECT_NEAR(clade["(((X,Y),A),((X,Y),B))"], 0.25 * 0.5 + 0.75 * 0.25, 0.035);
}

TEST(Sample, RetentionHoldsForEachCopyOfNestedEvents) {
  const Network species = parse("((A,((X,P),(X,Q))),((B,((X,P),(X,Q))),(C,X)));");
  double genes = 0;
  for (std::uint64_t i = 0; i < 1500; ++i)
    genes += sample_gene_tree(species, {.retention = 0.25}, {1, i}).leaf_count();
  EXPECT_NEAR(genes / 1500, 6 + 0.25 * 6, 0.1);
}

TEST(Sample, ASpeciesIsMissingWithAllItsCopies) {
  auto trees = gene_tree_shares("((A,X),(B,X));", {.missing = 0.5});
  EXPECT_EQ(trees.size(), 5);
  for (const auto& [shape, share] : trees) EXPECT_NEAR(share, 0.2, 0.035) << shape;
}

TEST(Sample, ShortArcsAreResolvedAtRandom) {
  EXPECT_NEAR(gene_tree_shares("((A:0,B:0):2,C:1);", {.error_length = 4})["((A,C),B)"],
              std::exp(-0.5) / 3, 0.035);
  // With little sorting, a gene tree has about the lengths of the species.
  EXPECT_NEAR(gene_tree_shares("((A:0,B:0):200,C:1);",
                               {.coalescent_unit = 1, .error_length = 200})["((A,B),C)"],
              1 - 2 * std::exp(-1) / 3, 0.035);
}

TEST(Sample, AWrongRootLiesOnAnyArc) {
  auto trees = gene_tree_shares("((A,B),(C,D));", {.misroot = 0.5});
  EXPECT_EQ(trees.size(), 5);
  EXPECT_NEAR(trees["((A,B),(C,D))"], 0.6, 0.035);
  EXPECT_NEAR(trees["(((C,D),B),A)"], 0.1, 0.025);
  EXPECT_EQ(gene_tree_shares("(A,B,C);", {.misroot = 1}).size(), 3);
  EXPECT_EQ(gene_tree_shares("A;", {.coalescent_unit = 1, .missing = 0.5, .misroot = 1}).size(), 1);
}

TEST(Sample, DeepTreesTakeEveryStage) {
  const int depth = 20'000;
  std::string text = std::string(depth, '(') + "A:1";
  for (int i = 0; i < depth; ++i) text += ",t" + std::to_string(i) + ":1):1e-9";
  const Network genes = sample_gene_tree(
      parse(text), {.coalescent_unit = 1e6, .retention = 0.5, .error_length = 1e9, .misroot = 1},
      {});
  EXPECT_EQ(genes.leaf_count(), depth + 1);
  EXPECT_TRUE(is_in(genes, NetworkClass::binary));
}

TEST(Sample, RearrangementKeepsLeavesAndDegrees) {
  const Network species = sample_multree({.leaves = 300}, {});
  const Network genes = sample_gene_tree(species, {.rearrangement = 1}, {});
  EXPECT_EQ(measures(genes), measures(species));
  EXPECT_TRUE(is_in(genes, NetworkClass::binary));
}

TEST(Sample, NetworksHaveTheSizeAndClassAsked) {
  for (const std::optional<NetworkClass> within :
       {std::optional<NetworkClass>(), {NetworkClass::tree_child}, {NetworkClass::orchard}}) {
    for (std::uint64_t leaves = 2; leaves < 30; ++leaves) {
      const std::uint64_t most = within == NetworkClass::tree_child ? leaves - 1 : 3 * leaves;
      for (const std::uint64_t hybrids : {std::uint64_t{0}, most / 2, most}) {
        const Network network = sample_network({leaves, hybrids, within}, {leaves});
        EXPECT_EQ(network.leaf_count(), leaves);
        EXPECT_EQ(network.hybrid_count(), hybrids);
        EXPECT_TRUE(is_in_all(network, classes_named("binary,phylogenetic")));
        EXPECT_TRUE(!within || is_in(network, *within));
      }
    }
  }
}

TEST(Sample, EverySmallNetworkOccurs) {
  const auto distinct = [](const NetworkModel& model, int samples) {
    return shares(samples, [&](Seed seed) { return sample_network(model, seed); }).size();
  };
  EXPECT_EQ(distinct({3, 2, NetworkClass::tree_child}, 600), 42);
  EXPECT_EQ(distinct({3, 2, NetworkClass::orchard}, 2500), 132);
  EXPECT_EQ(distinct({2, 2}, 600), 18);
}

}  // namespace
}  // namespace mulfold
