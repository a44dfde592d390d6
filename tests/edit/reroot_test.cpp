#include "mulfold/edit/reroot.hpp"

#include <gtest/gtest.h>

#include "mulfold/io/newick.hpp"
#include "mulfold/io/reader.hpp"
#include "naive/graph.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

std::string rerooted(std::string_view text, const std::vector<std::string>& outgroup) {
  return to_newick(reroot(parse(text), outgroup));
}

using NameSet = std::multiset<std::string>;

// The leaves still connected to `head`, ignoring directions, without one arc; or none if that
// still reaches the tail.
std::optional<NameSet> side_of_cut(naive::Graph graph, int tail, std::size_t position) {
  const naive::Graph whole = graph;
  std::set<int> reached = {graph.children[tail][position]};
  graph.children[tail].erase(graph.children[tail].begin() + static_cast<long>(position));
  for (int round = 0; round < graph.size(); ++round) {
    for (int v = 0; v < graph.size(); ++v) {
      for (const int child : graph.children[v]) {
        if (reached.contains(v) || reached.contains(child)) reached.insert({v, child});
      }
    }
  }
  if (reached.contains(tail)) return std::nullopt;
  NameSet names;
  for (const int v : reached) {
    if (whole.children[v].empty()) names.insert(whole.name[v]);
  }
  return names;
}

bool has_hybrid_at_or_above(const naive::Graph& graph, int v) {
  const std::vector<int> parents = graph.parents(v);
  return parents.size() > 1 || (parents.size() == 1 && has_hybrid_at_or_above(graph, parents[0]));
}

// Whether an arc out of one of `tails` sets exactly the leaves called `name` apart.
bool sets_apart(const naive::Graph& graph, const std::string& name,
                const std::function<bool(int)>& is_tail) {
  const auto copies =
      static_cast<std::size_t>(std::count(graph.name.begin(), graph.name.end(), name));
  const std::size_t others =
      graph.size() - std::count(graph.name.begin(), graph.name.end(), "") - copies;
  for (int v = 0; v < graph.size(); ++v) {
    for (std::size_t i = 0; i < graph.children[v].size() && is_tail(v) && others != 0; ++i) {
      const auto side = side_of_cut(graph, v, i);
      if (side && (side->contains(name) ? side->count(name) == copies && side->size() == copies
                                        : side->size() == others))
        return true;
    }
  }
  return false;
}

TEST(Reroot, SucceedsExactlyWhenACutArcCanHoldTheRoot) {
  support::Random random(7);
  int successes = 0;
  for (int i = 0; i < 300; ++i) {
    const Network network = support::random_network(random, 11, i % 4);
    const naive::Graph graph = naive::from_network(network);
    const std::vector<std::string> outgroup = {std::string(network.name(0))};
    SCOPED_TRACE(to_newick(network) + outgroup[0]);
    if (!sets_apart(graph, outgroup[0], [&](int v) { return !has_hybrid_at_or_above(graph, v); })) {
      EXPECT_ERROR(reroot(network, outgroup), "outgroup");
      continue;
    }
    ++successes;
    const Network result = reroot(network, outgroup);
    const naive::Graph after = naive::from_network(result);
    EXPECT_EQ(result.leaf_count(), network.leaf_count());
    EXPECT_EQ(result.reticulation_count(), network.reticulation_count());
    int top = after.root;
    while (after.children[top].size() == 1) top = after.children[top][0];
    EXPECT_TRUE(sets_apart(after, outgroup[0], [&](int v) { return v == top; }));
  }
  EXPECT_GT(successes, 30);
}

TEST(Reroot, KeepsLengthsAndSupportWithTheirArcs) {
  EXPECT_EQ(rerooted("(a:1,b:2,(c:3,(d:4,e:5)80:6)90:7);", {"e"}),
            "(e:2.5,(d:4,(c:3,(a:1,b:2)90:7)80:6):2.5);");
  EXPECT_EQ(rerooted("((a:1,b:2)90:3,(c:4,d:5):6);", {"a"}), "(a:0.5,(b:2,(c:4,d:5)90:9):0.5);");
  EXPECT_EQ(rerooted("(a,b,(c,d)70);", {"a", "b"}), "((a,b)70,(c,d)70);");
  EXPECT_EQ(rerooted("(a:1,(b:1,c:1):3);", {"a"}), "(a:1,(b:1,c:1):3);");
  EXPECT_EQ(rerooted("(C,D,((O,(E,#H7:::0.2)),(B,(A)#H7)));", {"O"}),
            "(O,((E,(A)#H1:::0.2),((B,#H1:::0.8),(C,D))));");
  EXPECT_ERROR(rerooted("(C,D,((O,(E,#H7)),(B,(A)#H7)));", {"A"}), "below a hybrid");
  EXPECT_ERROR(rerooted("(a,b,c);", {"x"}), "no leaf is in the outgroup");
}

// The support of each split of a tree, as the side without `t0`.
std::map<std::set<std::string>, std::string> support_by_split(const Network& tree) {
  std::vector<std::set<std::string>> below(tree.vertex_count());
  for (Vertex v = 0; v < below.size(); ++v) {
    if (tree.is_leaf(v)) below[v].emplace(tree.name(v));
    for (const Vertex child : tree.children(v))
      below[v].insert(below[child].begin(), below[child].end());
  }
  std::map<std::set<std::string>, std::string> splits;
  for (Vertex v = 0; v < tree.root(); ++v) {
    if (below[v].size() < 2 || below[v].size() + 2 > tree.leaf_count()) continue;
    std::set<std::string> side;
    for (const std::string& name : below.back()) {
      if (below[v].contains(name) != below[v].contains("t0")) side.insert(name);
    }
    EXPECT_EQ(splits.emplace(side, tree.name(v)).first->second, tree.name(v));
  }
  return splits;
}

TEST(Reroot, EverySplitKeepsItsSupportThroughManyRootings) {
  support::Random random(3);
  for (int round = 0; round < 50; ++round) {
    std::vector<std::string> parts(9);
    for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = 't' + std::to_string(i);
    while (parts.size() > 3) {
      const std::string last = parts.back();
      parts.pop_back();
      std::string& part = parts[random.below(parts.size())];
      part = '(' + part + ',' + last + ')' + std::to_string(parts.size()) +
             (round % 2 == 0 ? "%" : "/NA");
    }
    Network tree = parse('(' + parts[0] + ',' + parts[1] + ',' + parts[2] + ");");
    const auto expected = support_by_split(tree);
    ASSERT_EQ(expected.size(), 6U);
    for (int i = 0; i < 5; ++i) {
      tree = reroot(tree, std::vector{'t' + std::to_string(random.below(9))});
      EXPECT_EQ(support_by_split(tree), expected) << to_newick(tree);
    }
  }
}

}  // namespace
}  // namespace mulfold
