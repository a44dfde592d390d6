#include "mulfold/folding/relaxed.hpp"

#include <gtest/gtest.h>

#include "mulfold/io/newick.hpp"
#include "naive/multisets.hpp"
#include "support/records.hpp"

namespace mulfold {
namespace {

std::string relaxed(const std::string& text, double tolerance, const FoldOptions& options = {}) {
  return to_newick(relaxed_fold(parse(text), tolerance, options).network);
}

double literal_cluster_distance(const std::string& a, const std::string& b) {
  const naive::Words x = naive::metric_multiset(naive::from_network(parse(a + ';')), "cluster");
  const naive::Words y = naive::metric_multiset(naive::from_network(parse(b + ';')), "cluster");
  return static_cast<double>(naive::symmetric_difference(x, y)) / (x.size() + y.size());
}

TEST(RelaxedFold, KeepsTheBetterSupportedCopy) {
  const std::string tree = "((((A,B)50,C)90:1,D),(((A,C)80,B)70:2,E));";
  EXPECT_EQ(relaxed(tree, 0.2), "(((((A,C)80,B)70:0)#H1:1,D),(#H1:2,E));");
  EXPECT_EQ(relaxed(tree, 0.19), to_newick(fold(parse(tree))));
  EXPECT_ERROR(relaxed(tree, -0.1), "from 0 to 1");
}

TEST(RelaxedFold, WithoutSupportKeepsTheCommonerAndThenTheFirst) {
  EXPECT_EQ(relaxed("(((A,B),C),((A,C),B));", 1), "((((A,B),C))#H1,#H1);");
  EXPECT_EQ(relaxed("(((A,B),C),((A,C),B),((C,A),B));", 1), "((((A,C),B))#H1,#H1,#H1);");
  EXPECT_EQ(relaxed("(((A,B),C),((A,C),B)#H1,(#H1));", 1), "((((A,C),B))#H1,#H1,#H1);");
}

TEST(RelaxedFold, SiblingsAreMergedBeforeNamesAreCompared) {
  EXPECT_EQ(relaxed("(((((A,A),B),C),D),(((A,C),B),E));", 0.2, {.merge_siblings = true}),
            "(((((A,B),C))#H1,D),(#H1,E));");
}

TEST(RelaxedFold, MergesWhatIsNearAndLeavesNothingNear) {
  support::Random random(1);
  std::size_t merges = 0;
  for (int round = 0; round < 60; ++round) {
    const double tolerance = 0.05 * (round % 6);
    std::string text = "(X";
    for (int copy = 0; copy < 4; ++copy) text += ',' + support::random_joins("AABCD", random);
    const RelaxedFold result = relaxed_fold(parse(text + ");"), tolerance);
    for (const Merge& merge : result.merges) {
      EXPECT_EQ(merge.distance, literal_cluster_distance(merge.kept, merge.replaced));
      EXPECT_LE(merge.distance, tolerance);
      ++merges;
    }
    const naive::Graph tree = naive::from_network(unfold(result.network));
    EXPECT_EQ(naive::path_ends(tree, tree.root).size(), 21U);
    std::map<naive::Words, std::set<std::string>> shapes;
    for (int v = 0; v < tree.size(); ++v)
      shapes[naive::path_ends(tree, v)].insert(naive::shape(tree, v));
    for (const auto& [names, alike] : shapes) {
      for (const std::string& a : alike) {
        for (auto b = alike.upper_bound(a); b != alike.end(); ++b)
          EXPECT_GT(literal_cluster_distance(a, *b), tolerance);
      }
    }
  }
  EXPECT_GT(merges, 30U);
}

TEST(RelaxedFold, DoesNotUnfold) {
  const Network diamonds = parse(support::stacked_diamonds(45));
  EXPECT_EQ(to_newick(relaxed_fold(diamonds, 0.5).network), to_newick(fold(diamonds)));
  EXPECT_ERROR(relaxed(support::stacked_diamonds(60), 0.5), "more than 2^52 leaves");
}

}  // namespace
}  // namespace mulfold
