#include "mulfold/consensus/consensus.hpp"

#include <gtest/gtest.h>

#include "mulfold/folding/canonical.hpp"
#include "mulfold/generate/sample.hpp"
#include "mulfold/io/newick.hpp"
#include "naive/multisets.hpp"
#include "support/records.hpp"

namespace mulfold {
namespace {

using support::has_topic;
using support::records_in;

// The support of each copy of each cluster.
using CopySupport = std::map<std::pair<naive::Words, std::size_t>, double>;

CopySupport literal_support(std::span<const Record> records) {
  CopySupport support;
  double total = 0;
  for (const Record& record : records) {
    const naive::Graph tree = naive::from_network(record.network);
    std::map<naive::Words, std::size_t> copies;
    for (int v = 0; v < tree.size(); ++v) {
      const naive::Words cluster = naive::path_ends(tree, v);
      if (cluster.size() > 1 && v != tree.root)
        support[{cluster, ++copies[cluster]}] += record.weight;
    }
    total += record.weight;
  }
  for (auto& [copy, weight] : support) weight /= total;
  return support;
}

CopySupport reported_support(const Consensus& result) {
  CopySupport support;
  const naive::Graph tree = naive::from_network(result.tree);
  for (const ClusterSupport& cluster : result.clusters) {
    EXPECT_EQ(cluster.support.size(), cluster.vertices.size());
    for (std::size_t i = 0; i < cluster.vertices.size(); ++i) {
      support[{naive::path_ends(tree, cluster.vertices[i]), i + 1}] = cluster.support[i];
    }
  }
  return support;
}

std::vector<Record> random_inputs(const std::string& letters, support::Random& random) {
  std::vector<Record> records;
  records.reserve(5);
  for (int i = 0; i < 5; ++i) {
    records.push_back({.network = parse(support::random_joins(letters, random) + ';'),
                       .weight = 1.0 + random.below(3)});
  }
  return records;
}

std::string consensus_of(const std::string& text, const ConsensusOptions& options = {}) {
  return to_newick(consensus(records_in(text), options).tree);
}

std::vector<Record> simulated(const Network& truth, const GeneTreeModel& model, unsigned count) {
  std::vector<Record> records;
  for (unsigned i = 0; i < count; ++i) records.push_back({sample_gene_tree(truth, model, {1, i})});
  return records;
}

TEST(GreedyConsensus, LeavesOutOnlyWhatNoTreeHasRoomFor) {
  support::Random random(1);
  for (int round = 0; round < 90; ++round) {
    const std::string letters = std::vector{"AAABBBCCC", "AABBCCDDEE", "ABCDEF"}[round % 3];
    const std::vector<Record> records = random_inputs(letters, random);
    const Consensus result = consensus(records);
    ASSERT_EQ(result.method, ConsensusMethod::greedy);
    const CopySupport taken = reported_support(result), all = literal_support(records);
    for (const auto& [copy, support] : taken) ASSERT_EQ(support, all.at(copy));
    const naive::Words leaves =
        naive::path_ends(naive::from_network(result.tree), result.tree.root());
    ASSERT_EQ(leaves.size(), letters.size());
    for (const auto& [copy, support] : all) {
      if (taken.contains(copy)) continue;
      std::vector<naive::Words> clusters{copy.first};
      for (const auto& [other, its_support] : taken) {
        if (its_support >= support) clusters.push_back(other.first);
      }
      ASSERT_FALSE(naive::tree_exists(leaves, clusters)) << round;
    }
  }
}

TEST(GreedyConsensus, OneTreeIsItsOwnConsensus) {
  support::Random random(2);
  for (int round = 0; round < 60; ++round) {
    const std::vector<Record> one =
        records_in(support::random_joins("AAAAABBBBBCCC", random) + ';');
    EXPECT_TRUE(isomorphic(consensus(one).tree, one[0].network)) << to_newick(one[0].network);
  }
}

TEST(GreedyConsensus, SaysWhenTheBudgetRanOut) {
  support::Random random(3);
  const std::vector<Record> records = random_inputs("AAAABBBBCCCC", random);
  Notes starved, ample;
  EXPECT_GT(consensus(records, {.budget = 0}, &starved).undecided, 0U);
  EXPECT_EQ(consensus(records, {}, &ample).undecided, 0U);
  EXPECT_TRUE(has_topic(starved, "budget"));
  EXPECT_FALSE(has_topic(ample, "budget"));
}

TEST(Consensus, DependsOnNoOrder) {
  support::Random random(4);
  for (int round = 0; round < 20; ++round) {
    std::vector<Record> records = random_inputs("AABBCCDE", random);
    for (int i = 0; i < round; ++i) {
      const Network network = support::random_network(random, 12, i % 3);
      records.push_back({.network = network, .weight = 0.1 * (1 + random.below(4))});
    }
    for (const auto method : {ConsensusMethod::greedy, ConsensusMethod::joining}) {
      const std::string before = to_newick(consensus(records, {method}).tree);
      std::reverse(records.begin(), records.end());
      for (Record& record : records) record.network = support::shuffled(record.network, random);
      EXPECT_EQ(to_newick(consensus(records, {method}).tree), before);
    }
  }
}

TEST(Consensus, ThresholdIsStrictAndCopiesShareTheirSupport) {
  const std::string trees = "(((A,B),C),((A,B),D)); (((A,B),C),((A,D),B));";
  EXPECT_EQ(consensus_of(trees, {.threshold = 0.5}), "((A,B,D)1,((A,B)1,C)1);");
  EXPECT_EQ(consensus_of(trees + "(((A,B),C),((A,B),D));"), "(((A,B)0.6667,D)1,((A,B)0.6667,C)1);");
  EXPECT_ERROR(consensus_of(trees, {.threshold = 50}), "from 0 to 1");
}

TEST(Consensus, ANetworkStandsForItsUnfolding) {
  EXPECT_EQ(consensus_of("((A,(X)#H1),(#H1,B));"), "((A,X)1,(B,X)1);");
  EXPECT_ERROR(consensus_of(support::stacked_diamonds(80)), "<text>:1:1: the unfolding would have");
  EXPECT_EQ(consensus_of("A; (A);"), "A;");
}

TEST(Consensus, CopiesAreMediansUnlessGiven) {
  const std::vector<Record> records = records_in("((A,A),B); ((A,A),(B,C)); (((A,A),A),(B,B));");
  EXPECT_EQ(consensus(records).copies, (Copies{{"A", 2}, {"B", 1}, {"C", 1}}));
  EXPECT_EQ(consensus(records, {.copies = {{"A", 3}, {"C", 0}}}).copies,
            (Copies{{"A", 3}, {"B", 1}}));
  EXPECT_ERROR(consensus(records, {.copies = {{"Z", 1}}}), "no input has a leaf of that name");
  EXPECT_ERROR(consensus(records, {.copies = {{"A", UINT64_MAX}}}), "more leaves than");
  EXPECT_ERROR(consensus({}), "needs a tree");
}

TEST(Consensus, CorrectsTheMedianOfManyCopiesForLoss) {
  const Network truth = parse("((((A,X),(B,X)),((C,X),(D,X))),(((E,X),(F,X)),((G,X),(H,X))));");
  Notes notes;
  const Consensus result = consensus(simulated(truth, {.loss = 0.04}, 300), {}, &notes);
  EXPECT_NE(notes.at(0).text.find("gets 8 copies, not the median of 7"), std::string::npos);
  EXPECT_TRUE(isomorphic(result.tree, truth));
}

TEST(JoiningConsensus, RecoversHistoriesFromDamagedGeneTrees) {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const Network truth = sample_multree({.leaves = 30, .autopolyploidy = 0.05}, {seed});
    const Consensus result = consensus(simulated(truth, {0.02, 0.01, 0.05}, 150));
    EXPECT_EQ(result.method, ConsensusMethod::joining);
    EXPECT_TRUE(isomorphic(result.tree, truth)) << seed;
  }
}

TEST(JoiningConsensus, OnCompleteInputsSupportIsThePlainShare) {
  support::Random random(5);
  for (int round = 0; round < 20; ++round) {
    const std::vector<Record> records = random_inputs("AABBCD", random);
    CopySupport all = literal_support(records);
    for (const auto& [copy, support] :
         reported_support(consensus(records, {ConsensusMethod::joining}))) {
      EXPECT_EQ(support, all[copy]);
    }
  }
}

TEST(JoiningConsensus, SupportCountsOnlyInputsThatCouldShowTheCluster) {
  // The tree without B says nothing on (A,B), and shows (A,B,C) as (A,C).
  const std::string trees =
      "(((A,B),C),D); (((A,B),C),D); (((A,B),C),D); (((A,C),B),D); ((A,C),D);";
  EXPECT_EQ(consensus_of(trees), "(((A,B)0.75,C)1,D);");
  EXPECT_EQ(consensus_of(trees, {.threshold = 0.75}), "((A,B,C)1,D);");
  EXPECT_EQ(consensus_of(trees, {ConsensusMethod::greedy}), "(((A,B)0.6,C)0.8,D);");
  EXPECT_EQ(consensus_of("((A,B),C); ((A,B),C); (((A,A),B),C);"), "((A,B)1,C);");
}

TEST(JoiningConsensus, ANameInFewTreesStillFindsItsSibling) {
  std::string trees;
  for (int i = 0; i < 30; ++i) trees += i < 6 ? "(((A,X),B),C);" : "((A,B),C);";
  EXPECT_EQ(consensus_of(trees), "(((A,X)1,B)1,C);");
}

TEST(JoiningConsensus, InventsNoResolutionForPolytomies) {
  EXPECT_EQ(consensus_of("((A,B,C),D,E); ((A,B,C),D,E); ((A,B,C),D);"), "((A,B,C)1,D,E);");
  EXPECT_EQ(consensus_of("((((A,B),C,F),D),E); ((((A,B),C,F),D),E); (((A,B),C,F),D);"),
            "((((A,B)1,C,F)1,D)1,E);");
}

}  // namespace
}  // namespace mulfold
