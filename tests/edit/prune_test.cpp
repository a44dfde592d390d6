#include "mulfold/edit/prune.hpp"

#include <gtest/gtest.h>

#include <map>

#include "mulfold/core/network_builder.hpp"
#include "mulfold/io/newick.hpp"
#include "support/records.hpp"

namespace mulfold {
namespace {

std::string without(std::string_view text, LeafNames names) {
  return to_newick(prune(parse_record(text), {.drop = std::move(names)}).network);
}

// Distinct leaves, a root length, and gammas that sum to 1.
Network with_random_values(const Network& shape, support::Random& random) {
  std::vector<double> weights(shape.arc_count()), sums(shape.vertex_count());
  for (Arc arc = 0; arc < weights.size(); ++arc)
    sums[shape.head(arc)] += weights[arc] = 1 + random.below(5);
  NetworkBuilder builder;
  for (Vertex v = 0; v < shape.vertex_count(); ++v) {
    builder.add_vertex(shape.is_leaf(v) ? 't' + std::to_string(v) : "");
    for (Arc arc = shape.first_arc(v); arc < shape.end_arc(v); ++arc) {
      const Vertex head = shape.head(arc);
      builder.add_arc(v, head,
                      {.length = 1.0 + random.below(9),
                       .gamma = shape.is_hybrid(head) ? weights[arc] / sums[head] : no_value});
    }
  }
  builder.set_root_values({.length = 1});
  return builder.build();
}

// For each set of the given leaves, the expected length above exactly that set, over all choices of
// one parent for each hybrid. Pruning must not change it.
std::map<LeafNames, double> expected_lengths(const Network& network, const Selection& selection) {
  std::map<LeafNames, double> result;
  std::vector<Arc> chosen(network.vertex_count());
  const std::function<void(Vertex, double)> choose = [&](Vertex next, double chance) {
    for (Arc arc = 0; next != network.root() && arc < network.arc_count(); ++arc) {
      if (network.head(arc) != next) continue;
      chosen[next] = arc;
      choose(next + 1, network.is_hybrid(next) ? chance * network.gamma(arc) : chance);
    }
    std::vector<LeafNames> below(next == network.root() ? network.vertex_count() : 0);
    for (Vertex v = 0; v < below.size(); ++v) {
      if (network.is_leaf(v) && selection.keeps(network.name(v))) below[v].emplace(network.name(v));
      for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
        const LeafNames& child = below[network.head(arc)];
        if (chosen[network.head(arc)] == arc) below[v].insert(child.begin(), child.end());
      }
      if (!below[v].empty())
        result[below[v]] +=
            chance * (v == next ? network.root_values().length : network.length(chosen[v]));
    }
  };
  choose(0, 1);
  return result;
}

TEST(Prune, KeepsTheExpectedLengthOfEveryCluster) {
  support::Random random(9);
  int hybrids_gone = 0;
  for (int round = 0; round < 300; ++round) {
    const Network network = with_random_values(
        support::random_network(random, 4 + random.below(10), random.below(5)), random);
    Selection selection{.keep = LeafNames{std::string(network.name(0))}};
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      if (network.is_leaf(v) && random.below(2) == 0) selection.keep->emplace(network.name(v));
    }
    const Network pruned = prune({network}, selection).network;
    ASSERT_EQ(pruned.leaf_count(), selection.keep->size());
    hybrids_gone += pruned.hybrid_count() < network.hybrid_count() ? 1 : 0;
    auto expected = expected_lengths(network, selection), actual = expected_lengths(pruned, {});
    ASSERT_EQ(actual.size(), expected.size()) << to_newick(network);
    for (const auto& [names, length] : expected)
      EXPECT_NEAR(actual[names], length, 1e-9) << to_newick(network);
  }
  EXPECT_GT(hybrids_gone, 50);
}

TEST(Prune, JoinsWhatItTouches) {
  EXPECT_EQ(without("(((A:1,B:1)60:0.1,C:1)90:0.2,D:1,E:1);", {"C"}), "((A:1,B:1)90:0.3,D:1,E:1);");
  EXPECT_EQ(without("(((A,B)95,C)90,D,E);", {"C"}), "((A,B)95,D,E);");
  EXPECT_EQ(without("(((A,B)x,C)90,D,E);", {"C"}), "((A,B)x::90,D,E);");
  EXPECT_EQ(without("((A,B)90:1,(C,A)80:2);", {"A"}), "(B:1,C:2);");
  EXPECT_EQ(without("((A,B)90:1,C);", {"C"}), "(A,B);");
  EXPECT_EQ(without("(((A:1,(B:1)#H1:1::0.75):1,(#H1:5::0.25,C:1):1):1,O:1);", {"A", "C"}),
            "(B:5,O:1);");
  EXPECT_EQ(without("((A,(B)#H1:::0.7),(#H1:::0.3,C));", {"A"}), "((B)#H1:::0.7,(#H1:::0.3,C));");
  EXPECT_EQ(without("((A,(B)#H1),(#H1,C));", {"B"}), "(A,C);");
  EXPECT_EQ(without("(((B)#H1,#H1,A),(C));", {"A"}), "(((B)#H1,#H1),(C));");
  EXPECT_ERROR(without("(A,A);", {"A"}), "no leaf");
  EXPECT_TRUE(prune(parse_record("(A,B,(C,D));"), {.drop = {"A"}}).looks_unrooted());
}

TEST(Collapse, ContractsInteriorArcs) {
  const auto collapsed = [](std::string_view text, const CollapseOptions& options,
                            const std::string& topic = "") {
    Notes notes;
    const Record record = collapse(parse_record(text), options, &notes);
    EXPECT_EQ(notes.empty() ? "" : notes[0].topic, topic) << text;
    return to_newick(record.network);
  };
  EXPECT_EQ(collapsed("((((A:1,B:1)9:1,C:1)5:2,D:1)10:1,(E,F));", {.below = 10}),
            "((A:4,B:4,C:3,D:1)10:1,(E,F));");
  EXPECT_EQ(collapsed("((A:0,B:1):0,(C:1,D:1):1e-6);", {.shorter = 1e-6}),
            "(A:0,B:1,(C:1,D:1):0.000001);");
  EXPECT_EQ(collapsed("((A,(B)#H1:0::0.7):0,(#H1:0::0.3,C):1);", {.shorter = 1}),
            "(A:0,(B)#H1:0::0.7,(#H1:0::0.3,C):1);");
  EXPECT_EQ(collapsed("((A,B)0.9,C);", {.below = 50}, "support on another scale"), "(A,B,C);");
  collapsed("((A,B)90,C);", {.below = 0.5}, "support on another scale");
  collapsed("((A,B),C,D);", {.below = 0.5}, "no support to collapse by");
  collapsed("((A,B),C,D);", {.shorter = 0.5}, "no lengths to collapse by");
  EXPECT_FALSE(collapse(parse_record("((A,B)1,C);"), {.below = 2}).looks_unrooted());
  EXPECT_ERROR(collapsed("(A,B);", {.below = -1}), "0 or more");
}

}  // namespace
}  // namespace mulfold
