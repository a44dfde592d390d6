#include "mulfold/folding/label.hpp"

#include <gtest/gtest.h>

#include "mulfold/folding/fold.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/io/reader.hpp"
#include "naive/labeling.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

std::string labeled(std::string_view text, const LabelOptions& options = {}) {
  const Network network = parse(text);
  return to_newick(network, {.labels = label(network, options)});
}

std::vector<Label> labels_of(const Network& network, const Ordering& order = {}) {
  const Column<Label> labels = label(network, {.order = order});
  return {labels.begin(), labels.end()};
}

TEST(Label, AgreesWithTheLiteralAlgorithm) {
  for (const std::string& name : Ordering::names()) {
    for (const Network& network : support::sample_networks()) {
      ASSERT_EQ(labels_of(network, Ordering::named(name)),
                naive::label(naive::from_network(network), naive::ordering(name)))
          << name << ' ' << to_newick(network);
    }
  }
}

TEST(Label, TakesTheCallersOrderingAndBreaksItsTiesByAntilex) {
  const auto larger_first = Ordering::custom([](Block a, Block b) { return a.size() > b.size(); });
  const auto literal = [](const naive::Multiset& a, const naive::Multiset& b) {
    return a.size() != b.size() ? a.size() > b.size() : naive::ordering("antilex")(a, b);
  };
  for (const Network& network : support::sample_networks()) {
    ASSERT_EQ(labels_of(network, larger_first),
              naive::label(naive::from_network(network), literal));
  }
}

TEST(Label, EachOrderingAgreesWithItsComparisonOnLargeInput) {
  support::Random random(3);
  const Network network = support::random_network(random, 5000, 300);
  for (const Ordering& order : {Ordering::named("lex"), Ordering::named("dict")}) {
    const auto compared = Ordering::custom([&](Block a, Block b) { return order.before(a, b); });
    ASSERT_EQ(labels_of(network, order), labels_of(network, compared));
  }
}

TEST(Label, TheQueueAgreesWithTheHeapOnLargeInput) {
  const auto same_as_antilex = Ordering::custom([](Block, Block) { return false; });
  support::Random random(2);
  for (int i = 0; i < 8; ++i) {
    const Network network = support::random_network(random, 5000, 100 * i);
    ASSERT_EQ(labels_of(network), labels_of(network, same_as_antilex));
  }
}

TEST(Label, Lemma21EqualLabelsMeanIsomorphicSubtrees) {
  for (const Network& network : support::sample_networks()) {
    const naive::Graph graph = naive::from_network(network);
    const std::vector<Label> phi = labels_of(network);
    std::map<Label, std::string> shape_of;
    std::map<std::string, Label> label_of;
    for (int v = 0; v < graph.size(); ++v) {
      const std::string shape = naive::shape(graph, v);
      ASSERT_EQ(shape_of.emplace(phi[v], shape).first->second, shape);
      ASSERT_EQ(label_of.emplace(shape, phi[v]).first->second, phi[v]);
    }
  }
}

// Condition (b) is about interior vertices only: all leaves have the same children.
TEST(Label, Theorem22InjectiveExactlyIfNamesAndChildrenDiffer) {
  int injective = 0;
  for (const Network& network : support::sample_networks()) {
    std::set<std::pair<std::string_view, std::multiset<Vertex>>> distinct;
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      distinct.insert({network.name(v), {network.children(v).begin(), network.children(v).end()}});
    }
    const std::vector<Label> phi = labels_of(network);
    const bool is_injective = std::set(phi.begin(), phi.end()).size() == phi.size();
    ASSERT_EQ(is_injective, distinct.size() == phi.size()) << to_newick(network);
    injective += is_injective ? 1 : 0;
  }
  EXPECT_GT(injective, 50);
}

TEST(Label, Lemma51UnfoldingKeepsLabels) {
  for (const Network& network : support::sample_networks()) {
    if (network.is_tree()) continue;
    const Network tree = unfold(network, {.style = Style::quotient});
    for (const std::string& name : Ordering::names()) {
      const std::vector<Label> phi = labels_of(network, Ordering::named(name));
      const std::vector<Label> unfolded = labels_of(tree, Ordering::named(name));
      for (std::vector<std::pair<Vertex, Vertex>> pairs{{network.root(), tree.root()}};
           !pairs.empty();) {
        const auto [v, path] = pairs.back();
        pairs.pop_back();
        ASSERT_EQ(phi[v], unfolded[path]);
        for (Arc i = 0; i < network.out_degree(v); ++i)
          pairs.emplace_back(network.children(v)[i], tree.children(path)[i]);
      }
    }
  }
}

TEST(Label, GivesThePapersWorkedExample) {
  EXPECT_EQ(labeled("((((3,5),9)),(((3,5),(2,3)),((3,5),(3,5))));", {.order = Ordering::lex()}),
            "((((3,5)1,9)6)7,(((3,5)1,(2,3)4)8,((3,5)1,(3,5)1)10)11)12;");
}

TEST(Label, LexIsNotLabelingConsistent) {
  const std::vector<Label> first = {1, 1};
  const std::vector<Label> second = {2, 3};
  EXPECT_EQ(labeled("((1,1),2);", {.order = Ordering::lex()}), "((1,1)3,2)4;");
  EXPECT_TRUE(Ordering::lex().before(second, first));
  // The paper's own example has these two the other way round.
  EXPECT_TRUE(Ordering::lex().before(std::vector<Label>{2, 2}, std::vector<Label>{1, 1, 3}));
}

TEST(Label, NumbersTheLeaves) {
  EXPECT_EQ(labeled("((9,10),(2,30));"), "((9,10)1,(2,30)3)4;");
  EXPECT_EQ(labeled("((9,10),(2,30));", {.renumber = true}), "((9,10)5,(2,30)6)7;");
  EXPECT_EQ(labeled("((9,10),(02,30));"), "((9,10)6,(02,30)5)7;");
  EXPECT_EQ(labeled("(1,18446744073709551615);"), "(1,18446744073709551615)2;");
  EXPECT_ERROR(labeled("(1,18446744073709551616);"), "too large to be its own label");
  auto taxa = std::make_shared<Taxa>();
  for (const char* name : {"D", "C", "B", "A"}) taxa->add(name);
  EXPECT_EQ(labeled("((A,B),(C,D));", {.taxa = taxa}), "((A,B)6,(C,D)5)7;");
  EXPECT_ERROR(labeled("(A,E);", {.taxa = taxa}), "'E' is not in the list");
}

}  // namespace
}  // namespace mulfold
