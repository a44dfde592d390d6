// What every method promises, on seeded random inputs.
#include <gtest/gtest.h>

#include "mulfold/consensus/consensus.hpp"
#include "mulfold/folding/fold.hpp"
#include "mulfold/io/newick.hpp"
#include "naive/multisets.hpp"
#include "support/records.hpp"

namespace mulfold {
namespace {

using naive::Graph;
using naive::Words;

// The largest number of children of a vertex in a random tree.
constexpr int two_children = 2, four_children = 4;

class ConsensusContract : public testing::TestWithParam<ConsensusMethod> {
 protected:
  Graph random_tree(const std::string& letters, int widest = two_children) {
    Graph tree;
    std::vector<int> roots;
    for (const char letter : letters) roots.push_back(tree.add({}, std::string(1, letter)));
    while (roots.size() > 1) {
      std::vector<int> children;
      for (int left = 2 + random.below(widest - 1); left > 0 && !roots.empty(); --left) {
        std::swap(roots[random.below(roots.size())], roots.back());
        children.push_back(roots.back());
        roots.pop_back();
      }
      roots.push_back(tree.root = tree.add(children));
    }
    return tree;
  }

  // The Newick of what is left below v, or nothing.
  template <class Keep>
  static std::string pruned_text(const Graph& tree, int v, const Keep& keep) {
    if (tree.children[v].empty()) return keep(tree.name[v]) ? tree.name[v] : "";
    std::vector<std::string> left;
    for (const int child : tree.children[v]) left.push_back(pruned_text(tree, child, keep));
    std::erase(left, "");
    return left.size() > 1 ? '(' + listed(left) + ')' : listed(left);
  }

  static Graph without(const Graph& tree, const std::string& letters) {
    const auto keep = [&](const std::string& name) { return letters.find(name) == letters.npos; };
    return naive::from_network(parse(pruned_text(tree, tree.root, keep) + ';'));
  }

  Graph random_part(const Graph& tree) {
    std::string text;
    while (text.empty())
      text = pruned_text(tree, tree.root, [&](const auto&) { return random.below(3) != 0; });
    return naive::from_network(parse(text + ';'));
  }

  Graph with_leaves_anywhere(Graph tree, const std::string& letters) {
    for (const char letter : letters) {
      const int v = random.below(tree.size());
      const int moved = tree.add(tree.children[v], tree.name[v]);
      const int leaf = tree.add({}, std::string(1, letter));
      tree.children[v] = {moved, leaf};
      tree.name[v].clear();
    }
    return tree;
  }

  // Parts of a tree in which one name was moved.
  std::vector<Record> noisy_inputs(const std::string& letters, int widest) {
    const Graph tree = random_tree(letters, widest);
    std::vector<Record> records;
    for (int i = 0; i < 10; ++i) {
      const std::string moved(1, letters[random.below(letters.size())]);
      const Graph changed = with_leaves_anywhere(without(tree, moved), moved);
      add(records, i % 3 == 0 ? changed : random_part(changed), 1 + random.below(4));
    }
    return records;
  }

  static void add(std::vector<Record>& records, const Graph& tree, double weight = 1) {
    records.push_back({.network = naive::to_network(tree), .weight = weight});
  }

  static Consensus of(const std::vector<Record>& records, ConsensusOptions options = {}) {
    options.method = GetParam();
    return consensus(records, options);
  }

  static std::string shape(const Graph& tree) { return naive::shape(tree, tree.root); }
  static std::string shape(const Consensus& result) {
    return shape(naive::from_network(result.tree));
  }

  static Copies leaves_of(const Graph& tree) {
    Copies copies;
    for (const std::string& name : naive::path_ends(tree, tree.root)) ++copies[name];
    return copies;
  }

  static std::map<Words, std::vector<double>> supports(const Consensus& result) {
    const Graph tree = naive::from_network(result.tree);
    std::map<Words, std::vector<double>> all;
    for (const ClusterSupport& cluster : result.clusters) {
      EXPECT_EQ(cluster.vertices.size(), cluster.support.size());
      all[naive::path_ends(tree, cluster.vertices[0])] = cluster.support;
    }
    return all;
  }

  support::Random random{1};
};

TEST_P(ConsensusContract, SomeInputSupportsEachCluster) {
  for (int round = 0; round < 60; ++round) {
    std::vector<Record> records;
    for (int i = 0; i < 4; ++i) add(records, random_part(random_tree("ABCDEFGH", four_children)));
    for (const auto& [cluster, support] : supports(of(records))) {
      bool is_shown = false;
      for (const Record& record : records) {
        const Graph input = naive::from_network(record.network);
        Words part = naive::path_ends(input, input.root);
        std::erase_if(part, [&names = cluster](const auto& name) { return !names.contains(name); });
        for (int v = 0; v < input.size(); ++v) {
          const bool says_something = v != input.root || part == cluster;
          is_shown |= part.size() > 1 && says_something && naive::path_ends(input, v) == part;
        }
      }
      EXPECT_TRUE(is_shown) << round;
      EXPECT_GT(support[0], 0) << round;
    }
  }
}

TEST_P(ConsensusContract, NoCopyOfAClusterHasNoSupport) {
  for (int round = 0; round < 60; ++round) {
    std::vector<Record> records;
    for (int i = 0; i < 3; ++i) add(records, random_tree("AAABBBCC", four_children));
    for (const auto& [cluster, support] : supports(of(records))) EXPECT_GT(support.back(), 0);
  }
}

TEST_P(ConsensusContract, PartsOfAnInputGiveThatInput) {
  for (int round = 0; round < 120; ++round) {
    const bool repeats = round % 2 == 1;
    const Graph whole = random_tree(repeats ? "AAAABBBCCDE" : "ABCDEFGHIJK",
                                    round % 4 < 2 ? two_children : four_children);
    std::vector<Record> records;
    add(records, whole);
    for (int i = 0; i < 6; ++i) add(records, random_part(whole), 1 + random.below(20));
    EXPECT_EQ(shape(of(records, {.copies = repeats ? leaves_of(whole) : Copies()})), shape(whole));
  }
}

TEST_P(ConsensusContract, AnInputWithAllLeavesCanBeOutvoted) {
  for (int round = 0; round < 40; ++round) {
    const Graph common = random_tree(round % 2 == 0 ? "ABCDEFG" : "AABBCDE");
    const Graph whole = with_leaves_anywhere(with_leaves_anywhere(without(common, "D"), "D"), "R");
    std::vector<Record> records;
    add(records, whole);
    add(records, common, 10);
    const Graph result = naive::from_network(of(records).tree);
    // Where only the one input speaks, the result may have a polytomy.
    std::multiset<Words> wanted;
    for (int v = 0; v < common.size(); ++v) wanted.insert(naive::path_ends(common, v));
    const Graph rest = without(result, "R");
    for (int v = 0; v < rest.size(); ++v)
      EXPECT_TRUE(wanted.contains(naive::path_ends(rest, v))) << round;
  }
}

TEST_P(ConsensusContract, ARareTaxonIsPlacedByTheInputsThatHoldIt) {
  for (int round = 0; round < 120; ++round) {
    const Graph common = random_tree(round % 2 == 0 ? "ABCDEFGH" : "AABBCCDE");
    const std::string rare = std::vector{"R", "RSU", "RR"}[round % 3];
    const Graph majority = with_leaves_anywhere(common, rare);
    std::vector<Record> records;
    add(records, majority, 4);
    add(records, with_leaves_anywhere(common, rare), 1 + random.below(3));
    add(records, common, 1 + random.below(50));
    EXPECT_EQ(shape(of(records, {.copies = leaves_of(majority)})), shape(majority)) << round;
  }
}

TEST_P(ConsensusContract, RareTaxaNeedNoCompleteInput) {
  for (int round = 0; round < 60; ++round) {
    const Graph common = random_tree("ABCDEFGH"), majority = with_leaves_anywhere(common, "RS");
    std::vector<Record> records;
    add(records, majority, 4);
    add(records, with_leaves_anywhere(common, "RS"), 3);
    add(records, with_leaves_anywhere(common, "Z"), 2);
    add(records, common, 20);
    const Graph result = without(naive::from_network(of(records).tree), "Z");
    std::multiset<Words> wanted;
    for (int v = 0; v < majority.size(); ++v) wanted.insert(naive::path_ends(majority, v));
    for (int v = 0; v < result.size(); ++v)
      EXPECT_TRUE(wanted.contains(naive::path_ends(result, v))) << round;
    // Greedy keeps only clusters that some input has in full.
    if (GetParam() == ConsensusMethod::joining) {
      EXPECT_EQ(shape(result), shape(majority)) << round;
    }
  }
}

TEST_P(ConsensusContract, ANarrowMajorityOfManyInputsPlacesARareCopy) {
  for (int round = 0; round < 6; ++round) {
    const Graph common = random_tree("ABCDEF"), first_copy = with_leaves_anywhere(common, "R");
    const Graph majority = with_leaves_anywhere(first_copy, "R");
    const Graph minority = with_leaves_anywhere(first_copy, "R");
    std::vector<Record> records;
    for (int i = 0; i < 100; ++i) {
      const Graph& tree = i < 33 ? majority : i < 60 ? minority : common;
      const Graph other = random_tree("STUVWX");
      const std::string text = '(' + shape(tree) + ',' + shape(other) + ");";
      records.push_back({parse(text)});
    }
    const Graph result = naive::from_network(of(records, {.copies = {{"R", 2}}}).tree);
    EXPECT_EQ(shape(without(result, "STUVWX")), shape(majority)) << round;
  }
}

TEST_P(ConsensusContract, WhatAllInputsShowIsKept) {
  for (int round = 0; round < 40; ++round) {
    const std::vector<std::string> clades{"ABCD", "ABE", "CF"};
    std::vector<Record> records;
    for (int i = 0; i < 4; ++i) {
      std::vector<std::string> parts;
      parts.reserve(clades.size());
      for (const std::string& clade : clades) parts.push_back(support::random_joins(clade, random));
      records.push_back({parse("((" + parts[i % 3] + ",O),(" + parts[(i + 1) % 3] + ',' +
                               parts[(i + 2) % 3] + "));")});
    }
    const auto found = supports(of(records, {.threshold = 0.9}));
    for (const std::string& clade : clades) {
      Words names;
      for (const char letter : clade) names.emplace(1, letter);
      EXPECT_TRUE(found.contains(names)) << round;
    }
  }
}

TEST_P(ConsensusContract, AWeightEqualsRepeats) {
  for (int round = 0; round < 40; ++round) {
    std::vector<Record> weighted = noisy_inputs("AAABBCDE", four_children), repeated;
    for (Record& record : weighted) {
      record.weight *= 1 + round % 5;
      for (int i = 0; i < record.weight; ++i)
        repeated.push_back({support::shuffled(record.network, random)});
    }
    EXPECT_EQ(to_newick(of(weighted).tree), to_newick(of(repeated).tree));
  }
}

TEST_P(ConsensusContract, TheThresholdAppliesToEachCopy) {
  for (int round = 0; round < 60; ++round) {
    const Graph twice = random_tree("ABCD");
    const std::string copy = pruned_text(twice, twice.root, [](const auto&) { return true; });
    std::vector<Record> records;
    for (int i = 0; i < 5; ++i) {
      const std::string other = i < 2 ? copy : support::random_joins("ABCD", random);
      const std::string lost = round % 2 == 1 && i == 4 ? "F" : "(F,G)";
      records.push_back({parse("((" + copy + ",E),(" + other + ',' + lost + "));")});
    }
    const double threshold = (1 + random.below(4)) / 5.0;
    auto expected = supports(of(records));
    for (auto& [cluster, support] : expected)
      std::erase_if(support, [&](double share) { return share <= threshold; });
    std::erase_if(expected, [](const auto& entry) { return entry.second.empty(); });
    const Consensus result = of(records, {.threshold = threshold});
    EXPECT_EQ(supports(result), expected) << round;
    // Of two copies, the one that all inputs have beside E stays.
    if (round % 2 == 0) {
      EXPECT_NE(shape(result).find(shape(naive::from_network(parse('(' + copy + ",E);")))),
                std::string::npos)
          << round;
    }
  }
}

TEST_P(ConsensusContract, RoundingDecidesNothing) {
  const auto records =
      support::records_in("[&W 0.1]((A,B),C); [&W 0.2]((A,B),C); [&W 0.3]((A,C),B);");
  EXPECT_EQ(to_newick(of(records, {.threshold = 0.5}).tree), "(A,B,C);");
  const auto tied = support::records_in("[&W 0.1](A,B); [&W 0.2](A,B); [&W 0.3]((A,B),A);");
  EXPECT_EQ(of(tied).copies.at("A"), 2U);
}

TEST_P(ConsensusContract, NamesDoNotMatterWithoutTies) {
  for (int round = 0; round < 60; ++round) {
    const auto reversed = [](Graph tree) {
      for (std::string& name : tree.name) {
        if (!name.empty()) name[0] = static_cast<char>('A' + 'Z' - name[0]);
      }
      return tree;
    };
    std::vector<Record> records = noisy_inputs("ABCDEFG", four_children), renamed;
    for (Record& record : records) {
      record.weight = 1 + random.below(1'000'000) / 1e6;
      add(renamed, reversed(naive::from_network(record.network)), record.weight);
    }
    EXPECT_EQ(shape(reversed(naive::from_network(of(renamed).tree))), shape(of(records))) << round;
  }
}

TEST_P(ConsensusContract, AllelesEraseNoHybrid) {
  for (int round = 0; round < 40; ++round) {
    const Graph tree = random_tree("ABCDXXXYY");
    std::vector<Record> records;
    for (int i = 0; i < 3; ++i) {
      Graph alleles = tree;
      for (int v = 0; v < tree.size(); ++v) {
        if (tree.name[v] < "X" || (round % 2 == 0 && random.below(4) == 0)) continue;
        const std::vector twins{alleles.add({}, tree.name[v]), alleles.add({}, tree.name[v])};
        alleles.children[v] = twins;
        alleles.name[v].clear();
      }
      add(records, alleles);
    }
    const Network merged = unfold(fold(naive::to_network(tree), {.merge_siblings = true}));
    EXPECT_EQ(shape(of(records, {.merge_siblings = true})), shape(naive::from_network(merged)));
    // If true copies are siblings too, only a full set of alleles tells them apart.
    if (round % 2 == 1 || merged.leaf_count() == 9) {
      EXPECT_EQ(shape(of(records, {.copies = {{"X", 3}, {"Y", 2}}})), shape(tree));
    }
  }
}

INSTANTIATE_TEST_SUITE_P(EachMethod, ConsensusContract,
                         testing::Values(ConsensusMethod::greedy, ConsensusMethod::joining),
                         [](const auto& method) {
                           return consensus_method_names()[static_cast<std::size_t>(method.param)];
                         });

}  // namespace
}  // namespace mulfold
