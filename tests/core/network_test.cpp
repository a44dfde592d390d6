#include <gtest/gtest.h>

#include <numeric>

#include "mulfold/core/network_builder.hpp"
#include "mulfold/core/subtree_table.hpp"
#include "mulfold/edit/edit.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/io/reader.hpp"
#include "naive/graph.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

TEST(Network, RefusesColumnsThatBreakAnInvariant) {
  const auto changed = [](const std::function<void(NetworkColumns&)>& change) {
    NetworkColumns columns = parse("((A,B),C);").columns();
    change(columns);
    return Network(std::move(columns));
  };
  EXPECT_ERROR(changed([](auto& c) { c.head[0] = 3; }), "does not precede");
  EXPECT_ERROR(changed([](auto& c) { c.head[0] = 99; }), "does not precede");
  EXPECT_ERROR(changed([](auto& c) { c.head[0] = 1; }), "more than one root");
  EXPECT_ERROR(changed([](auto& c) { c.name[0] = 99; }), "not in its table");
  EXPECT_ERROR(changed([](auto& c) { c.first_arc[1] = 3; }), "do not match");
  EXPECT_ERROR(Network(NetworkColumns()), "no vertex");
}

TEST(NetworkBuilder, RefusesCyclesAndSecondRoots) {
  const auto build = [](const std::vector<std::pair<Vertex, Vertex>>& arcs) {
    NetworkBuilder builder;
    for (const char* name : {"a", "b", "c", "d"}) builder.add_vertex(name);
    for (const auto& [parent, child] : arcs) builder.add_arc(parent, child);
    return to_newick(builder.build());
  };
  EXPECT_EQ(build({{0, 2}, {0, 1}, {2, 3}, {1, 3}}), "((d#H1)c,(#H1)b)a;");
  EXPECT_ERROR(build({{0, 1}, {2, 3}, {3, 2}}), "cycle");
  EXPECT_ERROR(build({{0, 1}, {1, 2}, {2, 3}, {3, 0}}), "cycle");
  EXPECT_ERROR(build({{0, 1}, {2, 3}}), "neither 'a' nor 'c' has a parent");
  EXPECT_ERROR(build({{0, 4}}), "no vertex 4");
  EXPECT_ERROR(NetworkBuilder().add_vertex("a\nb"), "line break");
}

TEST(SubtreeTable, IsSharedByManyNetworks) {
  SubtreeTable table;
  std::map<std::string, SubtreeId> class_of;
  for (const Network& network : support::sample_networks()) {
    const Column<SubtreeId> classes = table.add(network);
    const naive::Graph graph = naive::from_network(network);
    for (int v = 0; v < graph.size(); ++v) {
      ASSERT_EQ(class_of.emplace(naive::shape(graph, v), classes[v]).first->second, classes[v]);
    }
  }
  EXPECT_EQ(table.size(), class_of.size());
}

TEST(Names, SortBytewise) {
  support::Random random(4);
  NameTable table;
  std::set<std::string> expected;
  for (int i = 0; i < 3000; ++i) {
    std::string name(1 + random.below(20), 'a');
    for (int j = 0; j < 2; ++j) name[random.below(name.size())] = "ab\xC3\x01"[random.below(4)];
    expected.insert(name);
    const NameId id = table.intern(name);
    ASSERT_EQ(table.names()[id], name);
  }
  std::vector<NameId> ids(table.names().size() - 1);
  std::iota(ids.begin(), ids.end(), 1);
  sort_by_name(ids, table.names());
  EXPECT_TRUE(
      std::equal(ids.begin(), ids.end(), expected.begin(), expected.end(),
                 [&](NameId id, const std::string& name) { return table.names()[id] == name; }));
}

TEST(Edit, TidyLeavesOneChildUnderEachHybridAndUnderNothingElse) {
  EXPECT_EQ(to_newick(tidy(parse("(((A:1,B:1)x#H1:1::0.3):2,(#H1:1,(C:1):1):1);"))),
            "(((A:1,B:1)x:0)#H1:3::0.3,(#H1:1::0.7,C:2):1);");
  for (const Network& network : support::sample_networks()) {
    const Network tidied = tidy(network);
    ASSERT_EQ(tidied.reticulation_count(), network.reticulation_count());
    for (Vertex v = 0; v < tidied.root(); ++v)
      ASSERT_EQ(tidied.is_hybrid(v), tidied.out_degree(v) == 1);
  }
}

TEST(Edit, AChainOfHybridsKeepsEachParentsShare) {
  EXPECT_EQ(to_newick(binary_hybrids(parse("((A)#H1:::0.1,#H1:::0.3,#H1:::0.6);"))),
            "(((A)#H2:::0.4)#H1:::0.25,#H1:::0.75,#H2:::0.6);");
}

TEST(Edit, JoinsAndRenames) {
  const std::vector<Network> parts = {parse("((A)#H1,#H1):2;"), parse("((B)#H1,#H1)x;")};
  const Network joined = forest(parts);
  EXPECT_EQ(to_newick(joined), "(((A)#H1,#H1):2,((B)#H2,#H2)x);");
  EXPECT_EQ(to_newick(rename_leaves(joined, [](std::string_view) { return "x"; })),
            "(((x)#H1,#H1):2,((x)#H2,#H2)x);");
}

TEST(Messages, HoldNoControlCodes) {
  EXPECT_EQ(cite("a\x1b[2J\xC2\x9B\xFF\xC3\x97"), "'a\\x1b[2J\\xc2\\x9b\\xff\xC3\x97'");
  EXPECT_EQ(cite(std::string(500, 'x')).size(), 85);
}

}  // namespace
}  // namespace mulfold
