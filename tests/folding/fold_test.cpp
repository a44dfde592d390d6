#include "mulfold/folding/fold.hpp"

#include <gtest/gtest.h>

#include "mulfold/edit/edit.hpp"
#include "mulfold/folding/label.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/io/reader.hpp"
#include "naive/labeling.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

std::string folded(std::string_view text, const FoldOptions& options = {}, Notes* notes = nullptr) {
  return to_newick(fold(parse(text), options, notes));
}

Network with_random_values(const Network& network, support::Random& random) {
  NetworkColumns columns = network.columns();
  for (Arc arc = 0; arc < network.arc_count(); ++arc) {
    columns.length.push_back(random.below(8) == 0 ? no_value : random.below(100));
    columns.support.push_back(random.below(8) == 0 ? 50 : 90);
  }
  return Network(std::move(columns));
}

TEST(Fold, AgreesWithTheLiteralFoldingOfTheUnfolding) {
  for (const Network& network : support::sample_networks()) {
    const naive::Graph tree = naive::unfold(naive::from_network(network));
    const auto agrees = [&](const FoldOptions& options, const naive::Graph& literal) {
      return naive::isomorphic(naive::from_network(fold(network, options)), literal);
    };
    SCOPED_TRACE(to_newick(network));
    ASSERT_TRUE(agrees({}, naive::fold_phylo(tree)));
    ASSERT_TRUE(agrees({.style = Style::quotient}, naive::fold_quotient(tree)));
    ASSERT_TRUE(
        agrees({.merge_siblings = true}, naive::fold_phylo(naive::merge_siblings(tree, true))));
    ASSERT_TRUE(agrees({.style = Style::quotient, .merge_siblings = true},
                       naive::fold_quotient(naive::merge_siblings(tree, false))));
  }
}

TEST(Fold, UnfoldingAgreesWithTheLiteralOneAndUndoesFolding) {
  for (const Network& network : support::sample_networks()) {
    const naive::Graph paths = naive::unfold(naive::from_network(network));
    const naive::Graph tree = naive::suppress_unary(paths);
    SCOPED_TRACE(to_newick(network));
    ASSERT_TRUE(
        naive::isomorphic(naive::from_network(unfold(network, {.style = Style::quotient})), paths));
    ASSERT_TRUE(naive::isomorphic(naive::from_network(unfold(network)), tree));
    ASSERT_TRUE(
        naive::isomorphic(naive::from_network(unfold(fold(network, {.binary = true}))), tree));
    ASSERT_EQ(unfolded_size(network, Style::quotient), std::to_string(paths.size()));
    ASSERT_EQ(unfolded_size(network), std::to_string(tree.size()));
  }
}

// The paper's networks have no parallel arcs; with them, a labelable network is not stable.
TEST(Fold, Theorem53LabelableNetworksAreTheStableOnes) {
  int stable_networks = 0;
  for (const Network& network : support::sample_networks()) {
    const Column<Label> phi = label(network);
    bool expected = std::set(phi.begin(), phi.end()).size() == phi.size();
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      const auto children = network.children(v);
      expected = expected && std::set(children.begin(), children.end()).size() == children.size();
    }
    const Network again =
        fold(unfold(network, {.style = Style::quotient}), {.style = Style::quotient});
    ASSERT_EQ(naive::isomorphic(network, again), expected) << to_newick(network);
    stable_networks += expected && !network.is_tree() ? 1 : 0;
  }
  EXPECT_GT(stable_networks, 3);
}

TEST(Fold, ValuesOfANetworkAreThoseOfItsUnfolding) {
  support::Random random(3);
  for (int i = 0; i < 300; ++i) {
    const Network network = with_random_values(support::random_network(random, 14, 5), random);
    const FoldOptions options{.style = i % 2 == 0 ? Style::phylo : Style::quotient,
                              .merge_siblings = i % 3 == 0};
    const Network direct = fold(network, options);
    const Network by_tree = fold(unfold(network, {.style = Style::quotient}), options);
    ASSERT_EQ(direct.columns().head, by_tree.columns().head);
    for (Arc arc = 0; arc < direct.arc_count(); ++arc) {
      ASSERT_NEAR(std::fmax(direct.length(arc), -1), std::fmax(by_tree.length(arc), -1), 1e-10);
      ASSERT_EQ(std::fmax(direct.support(arc), -1), std::fmax(by_tree.support(arc), -1));
    }
  }
}

TEST(Fold, KeepsTheOrderOfChildren) {
  EXPECT_EQ(folded("((A,B),((B,A),C));"), "(((A,B))#H1,(#H1,C));");
  EXPECT_EQ(folded("((A,B),((A,C),(A,D)));"), "(((A)#H1,B),((#H1,C),(#H1,D)));");
  EXPECT_EQ(folded("((A,B),((A,C),(A,D)));", {.style = Style::quotient}),
            "((A#H1,B),((#H1,C),(#H1,D)));");
  EXPECT_EQ(folded("((A,B),((A,C),(A,D)));", {.binary = true}),
            "((((A)#H2)#H1,B),((#H1,C),(#H2,D)));");
  EXPECT_EQ(folded("((A,A),B);", {.merge_siblings = true}), "(A,B);");
}

TEST(Fold, NumericNamesAreNotIds) {
  const Network tree = parse("((2,(3,2)),(3,(2,2)));");
  EXPECT_EQ(to_newick(unfold(fold(tree))), "((2,(3,2)),(3,(2,2)));");
}

TEST(Fold, AveragesAndAddsLengths) {
  EXPECT_EQ(folded("((A:1,B:0.1):5,((B:0.2,A:3):7,C:1):1):9;"),
            "(((A:2,B:0.15):0)#H1:5,(#H1:7,C:1):1):9;");
  EXPECT_EQ(folded("(((A:0.1):0.2,B:1):3):4;"), "(A:0.3,B:1):7;");
  EXPECT_EQ(folded("((A:1,A:3):1,B:1);", {.merge_siblings = true}), "(A:3,B:1);");
  EXPECT_EQ(folded("((A:0.12345678901234568,B),(A:0.12345678901234568,B:2));",
                   {.style = Style::quotient}),
            "((A:0.12345678901234568,B:2));");
  EXPECT_ERROR(folded("((A:1e308):1e308,B);"), "too large");
}

TEST(Fold, KeepsNamesAndSupportWhereCopiesAgree) {
  EXPECT_EQ(folded("((A,B)90,((A,B)90,C)75);"), "(((A,B)90)#H1,(#H1,C)75);");
  EXPECT_EQ(folded("((A,B)90,((A,B)80,((A,B)90,C)));"), "(((A,B))#H1,(#H1,(#H1,C)));");
  EXPECT_EQ(folded("((A::1,B::1),((A::1,B::2),C));"), "(((A::1,B))#H1,(#H1,C));");
}

TEST(Fold, SaysWhatItLoses) {
  const auto topics = [](std::string_view text, const FoldOptions& options) {
    Notes notes;
    folded(text, options, &notes);
    std::string all;
    for (const Note& note : notes) all += note.topic;
    return all;
  };
  EXPECT_EQ(topics("((A,A),B);", {}), "");
  EXPECT_EQ(topics("((A,A),B);", {.style = Style::quotient}), "repeated child");
  EXPECT_EQ(topics("((A,C),B);", {}), "no repeats");
  EXPECT_EQ(topics("((A)#H1:::0.5,(#H1,B));", {}), "gamma dropped");
}

TEST(Fold, NeverUnfolds) {
  const Network diamonds = parse(support::stacked_diamonds(200));
  // Each diamond doubles the size and adds 5 vertices: 6 * 2^200 - 5.
  EXPECT_ERROR(unfold(diamonds),
               "9641628265553941653251772554046975615133217962696757011808251 vertices");
  EXPECT_EQ(fold(diamonds).hybrid_count(), 202);
  EXPECT_EQ(label(diamonds).back(), 803);
}

TEST(Fold, WeighsLengthsByPathCountsBeyondTheRangeOfADouble) {
  NetworkColumns columns = parse(support::stacked_diamonds(1200)).columns();
  columns.length.assign(columns.head.size(), 1);
  const Network network = fold(Network(std::move(columns)));
  EXPECT_EQ(std::set(network.columns().length.begin(), network.columns().length.end()),
            (std::set<double>{0, 1, 2}));
}

TEST(Fold, RefusesOnlyAboveTheMaximumSize) {
  const Network network = parse("(((A,B))#H1,(#H1,C));");
  EXPECT_EQ(unfold(network, {.max_size = 9}).vertex_count(), 9);
  EXPECT_ERROR(unfold(network, {.max_size = 8}), "9 vertices, more than --max-size 8");
}

}  // namespace
}  // namespace mulfold
