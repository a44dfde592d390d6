#include "mulfold/codes/brauer.hpp"

#include <gtest/gtest.h>

#include "mulfold/codes/encode.hpp"
#include "mulfold/io/newick.hpp"
#include "naive/block_conditions.hpp"
#include "naive/small_networks.hpp"
#include "support/records.hpp"

namespace mulfold {
namespace {

naive::Matching matching_of(const Network& tree) {
  const Code code = encode(tree, CodeKind::matching);
  naive::Matching pairs;
  for (std::size_t i = 0; i < code.size(); ++i)
    pairs.emplace(code.block(i).begin(), code.block(i).end());
  return pairs;
}

TEST(BrauerProduct, StacksTheDiagramsAndIsAssociativeOnAllSmallTrees) {
  for (const int leaves : {2, 3, 4}) {
    std::vector<Network> trees;
    std::vector<naive::Matching> pairs;
    for (const naive::Graph& graph : naive::all_binary_networks(leaves, 0))
      pairs.push_back(matching_of(trees.emplace_back(naive::to_network(graph))));
    const std::size_t n = trees.size();
    for (std::size_t s = 0; s < n; ++s) {
      std::vector<std::size_t> table;
      for (std::size_t i = 0; i < n * n; ++i) {
        const auto product = matching_of(brauer_product(trees[i / n], trees[i % n], trees[s]));
        ASSERT_EQ(product, naive::stacked(pairs[i / n], pairs[s], pairs[i % n]));
        table.push_back(std::ranges::find(pairs, product) - pairs.begin());
      }
      for (std::size_t i = 0; i < n * n * n; ++i)
        ASSERT_EQ(table[table[i / n] * n + i % n], table[i / n / n * n + table[i % (n * n)]]);
    }
  }
}

TEST(BrauerProduct, IsAssociativeOnLargerTreesWithNames) {
  support::Random random(1);
  const auto any = [&] { return parse(support::random_joins("ABCDEFGHIJKL", random) + ';'); };
  for (int i = 0; i < 50; ++i) {
    const Network a = any(), b = any(), c = any(), s = any();
    const Network ab = brauer_product(a, b, s);
    EXPECT_EQ(matching_of(ab), naive::stacked(matching_of(a), matching_of(s), matching_of(b)));
    EXPECT_TRUE(
        naive::isomorphic(brauer_product(ab, c, s), brauer_product(a, brauer_product(b, c, s), s)));
    EXPECT_TRUE(naive::isomorphic(brauer_product(a, a, a), a));
  }
}

TEST(BrauerProduct, KeepsNamesAndRefusesOtherInput) {
  const auto product = [](const char* left, const char* right, const char* sandwich) {
    return to_newick(brauer_product(parse(left), parse(right), parse(sandwich)));
  };
  EXPECT_EQ(product("(2,(10,7));", "((2,7),10);", "((2,10),7);"), "(2,(7,10));");
  EXPECT_EQ(product("A;", "A;", "A;"), "A;");
  EXPECT_ERROR(product("(A,B);", "(A,C);", "(A,B);"), "'C' is in the right factor and not in");
  EXPECT_ERROR(product("(A,B);", "(A,B);", "((A,B),C);"), "'C' is in the sandwich tree");
  EXPECT_ERROR(product("(A,B,C);", "((A,B),C);", "((A,B),C);"), "left factor is not a binary");
  EXPECT_ERROR(product("(A,B);", "(A,B);", "((A,(B)#H1),#H1);"), "sandwich tree is not a binary");
  EXPECT_ERROR(product("(A,A);", "(A,A);", "(A,A);"), "has two leaves named 'A'");
}

}  // namespace
}  // namespace mulfold
