#include <algorithm>

#include "codes/code_support.hpp"
#include "mulfold/folding/fold.hpp"

namespace mulfold {
namespace {

#ifdef MULFOLD_SANITIZE
constexpr int most_elements = 5;
#else
constexpr int most_elements = 7;
#endif

const std::set<naive::Partition>& partitions_of_size(int size) {
  static std::map<int, std::set<naive::Partition>> known;
  if (!known.contains(size)) known[size] = naive::all_partitions(size);
  return known[size];
}

bool has(const Code& code, CodeClass property) { return !why_not(code, property); }

std::string failing(std::string_view text, CodeKind kind, CodeClass property) {
  const auto fault = why_not(parse_code(text, kind), property);
  if (!fault) return "none";
  return fault->condition + (fault->block ? " at " + std::to_string(*fault->block) : "");
}

std::string failing_in_theorem(std::string_view text) {
  return why_not_by_theorem(partition_from(text)).value_or(CodeFault{"none", {}, ""}).condition;
}

TEST(TreeGenerated, AllSmallPartitionsUnderEachOrdering) {
  constexpr std::array expected = {1, 3, 10, 39, 172, 858, 4741};
  for (const std::string& name : Ordering::names()) {
    const Ordering order = Ordering::named(name);
    for (int size = 1; size <= most_elements; ++size) {
      int found = 0;
      for (const naive::Partition& blocks : partitions_of_size(size)) {
        const Code code = code_of_blocks(blocks, CodeKind::partition, order);
        if (!has(code, CodeClass::tree_generated)) continue;
        ++found;
        const Network tree = decode(code);
        ASSERT_TRUE(tree.is_tree());
        ASSERT_EQ(blocks_of_code(encode(tree, CodeKind::partition, {order})), blocks);
      }
      EXPECT_EQ(found, expected[size - 1]) << name << ' ' << size;
    }
  }
}

TEST(TreeGenerated, AgreesWithAlgorithm2AsPrinted) {
  for (const std::string& name : Ordering::names()) {
    const naive::Before before = naive::ordering(name);
    for (const naive::Partition& blocks : partitions_of_size(most_elements - 1)) {
      const Code code = code_of_blocks(blocks, CodeKind::partition, Ordering::named(name));
      const auto tree = naive::tree_of(blocks, before);
      const bool is_generated = tree && naive::blocks_of(*tree, before) == blocks;
      ASSERT_EQ(has(code, CodeClass::tree_generated), is_generated) << to_text(code);
      if (!is_generated) continue;
      ASSERT_TRUE(naive::isomorphic(*tree, naive::from_network(decode(code)))) << to_text(code);
    }
  }
}

TEST(Theorem43, CorrectedItAgreesWithAlgorithm2AndAsPrintedItAcceptsNoTree) {
  const Ordering by_max_then_size = Ordering::custom(
      [](Block a, Block b) {
        return std::pair(a.back(), a.size()) < std::pair(b.back(), b.size());
      },
      true);
  for (int size = 1; size <= most_elements; ++size) {
    for (const naive::Partition& blocks : partitions_of_size(size)) {
      for (const Ordering& order : {Ordering::antilex(), by_max_then_size}) {
        const Code code = code_of_blocks(blocks, CodeKind::partition, order);
        const bool is_generated = has(code, CodeClass::tree_generated);
        ASSERT_EQ(!why_not_by_theorem(code), is_generated) << to_text(code);
        ASSERT_FALSE(is_generated && naive::passes_printed_theorem(blocks));
      }
    }
  }
}

TEST(Theorem43, NamesItsConditions) {
  EXPECT_EQ(failing_in_theorem("{{1,2}^2,{3,4},{4,5}}"), "none");
  EXPECT_EQ(failing_in_theorem("{{1,3}}"), "(i)");
  EXPECT_EQ(failing_in_theorem("{{1,2},{3,3}}"), "(ii)");
  EXPECT_EQ(failing_in_theorem("{{1},{1}}"), "(iii)");
  EXPECT_EQ(failing_in_theorem("{{1,3},{2,3}}"), "(ii)");
  EXPECT_EQ(failing_in_theorem("{{1},{2,4},{3,5},{1,5}}"), "(ii)");
  EXPECT_EQ(failing_in_theorem("{{1,3},{2,4},{1}}"), "none");
  EXPECT_ERROR(failing_in_theorem("{{1,2}}\torder=lex"), "labeling-consistent");
}

TEST(TreeGenerated, EverySetPartitionIsAsErdosAndSzekelyShowed) {
  constexpr std::array bell = {1U, 2U, 5U, 15U, 52U, 203U, 877U};
  for (int size = 1; size <= most_elements; ++size) {
    std::set<std::string> shapes;
    for (const naive::Partition& blocks : partitions_of_size(size)) {
      const Code code = code_of_blocks(blocks, CodeKind::partition);
      if (std::ranges::max(code.all_labels()) != code.all_labels().size()) continue;
      const Network tree = decode(code);
      ASSERT_EQ(fold(tree, {Style::quotient}).vertex_count(), tree.vertex_count());
      shapes.insert(naive::shape(naive::from_network(tree), static_cast<int>(tree.root())));
    }
    EXPECT_EQ(shapes.size(), bell[size - 1]);
  }
}

bool has_degenerate_vertex(const Network& network) {
  for (Vertex v = 0; v < network.root(); ++v) {
    if (!network.is_leaf(v) && network.is_hybrid(v) == (network.out_degree(v) > 1)) return true;
  }
  return false;
}

bool has_only_hybrid_children(const Network& network) {
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const auto is_hybrid = [&](Vertex child) { return network.is_hybrid(child); };
    if (!network.is_leaf(v) && std::ranges::all_of(network.children(v), is_hybrid)) return true;
  }
  return false;
}

TEST(Theorem61, CoversNetworksAndPartitionsCorrespond) {
  std::set<std::pair<bool, bool>> seen;
  for (const std::string& name : Ordering::names()) {
    const Ordering order = Ordering::named(name);
    for (const naive::Partition& blocks : partitions_of_size(most_elements)) {
      const Code cover = code_of_blocks(blocks, CodeKind::cover, order);
      ASSERT_EQ(has(cover, CodeClass::expanding), naive::is_expanding_cover(blocks));
      if (!has(cover, CodeClass::expanding)) continue;
      const Network network = decode(cover);
      ASSERT_EQ(naive::blocks_of(naive::from_network(network), naive::ordering(name)), blocks);
      const Code partition = encode(network, CodeKind::partition, {order});
      ASSERT_TRUE(has(partition, CodeClass::expanding));
      ASSERT_EQ(to_newick(decode(partition, {.folded = true})), to_newick(network));
      for (const Code* code : {&cover, &partition}) {
        ASSERT_NE(has(*code, CodeClass::non_degenerate), has_degenerate_vertex(network));
        ASSERT_NE(has(*code, CodeClass::tree_child), has_only_hybrid_children(network));
      }
      seen.emplace(has_degenerate_vertex(network), has_only_hybrid_children(network));
    }
  }
  EXPECT_GE(seen.size(), 3U);
}

TEST(Theorem61, APartitionIsExpandingWhenItsDistinctBlocksAre) {
  for (const naive::Partition& blocks : partitions_of_size(most_elements)) {
    const Code code = code_of_blocks(blocks, CodeKind::partition);
    const std::set distinct(blocks.begin(), blocks.end());
    ASSERT_EQ(has(code, CodeClass::expanding),
              has(code, CodeClass::tree_generated) &&
                  naive::is_expanding_cover({distinct.begin(), distinct.end()}));
  }
}

TEST(CodeFaults, NameTheConditionAndTheBlock) {
  using enum CodeKind;
  using enum CodeClass;
  EXPECT_EQ(failing("{{1,2},{1,999999999999}}", partition, tree_generated), "gap-less at 1");
  EXPECT_EQ(failing("{{1,2}}\tgaps", partition, tree_generated), "gap-less");
  EXPECT_EQ(failing("{{1},{1,1}}", partition, tree_generated), "leaves at 1");
  EXPECT_EQ(failing("{{2,3},{1,3}}", partition, tree_generated), "order at 1");
  EXPECT_EQ(failing("{{3,3},{1,2}}", partition, tree_generated), "count at 1");
  EXPECT_EQ(failing("{{1,2}^99999999999999999999}", partition, tree_generated), "count at 0");
  EXPECT_EQ(failing("{{1,2}}\tA,B,C", partition, tree_generated), "names");
  EXPECT_EQ(failing("{{1,1},{2,3}}", partition, expanding), "EP1 at 0");
  EXPECT_EQ(failing("{{1,2},{1,3}}", partition, tree_child), "EP2 at 1");
  EXPECT_EQ(failing("{{1,3}}", cover, expanding), "EC1 at 0");
  EXPECT_EQ(failing("{{1},{2},{1,2}}", cover, expanding), "EC2 at 2");
  EXPECT_EQ(failing("{{1,2},{1,3}}", cover, expanding), "EC3 at 1");
  EXPECT_EQ(failing("{{1,3},{2,3}}\torder=lex", cover, expanding), "EC4 at 0");
  EXPECT_EQ(failing("{{1,2},{3},{2,1}}", cover, expanding), "distinct at 0");
  EXPECT_EQ(failing("{{1,1}}", cover, expanding), "sets at 0");
  EXPECT_EQ(failing("{{1},{2,3}}", cover, non_degenerate), "non-degenerate at 0");
  EXPECT_EQ(failing("{{1},{2},{2,3}}", cover, tree_child), "tree-child at 1");
  EXPECT_EQ(failing("(1,2)(2,3)", matching, expanding), "pairs at 1");
  EXPECT_EQ(failing("(1,2,3)", matching, expanding), "pairs at 0");
  EXPECT_ERROR(failing("{{1}}", cover, tree_generated), "not a class that a cover shows");
}

}  // namespace
}  // namespace mulfold
