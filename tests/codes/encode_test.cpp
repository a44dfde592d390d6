#include "codes/code_support.hpp"
#include "core/big_int.hpp"
#include "mulfold/folding/fold.hpp"

namespace mulfold {
namespace {

Network through_text(const Network& network, CodeKind kind, const Ordering& order) {
  const std::string line = to_text(encode(network, kind, {.order = order, .renumber = true}));
  return decode(parse_code(line, kind));
}

// Every seventh sample, which keeps the literal definitions quick.
template <class Visit>
void for_each_sample_and_ordering(Visit visit) {
  const std::vector<Network>& samples = support::sample_networks();
  for (std::size_t i = 0; i < samples.size(); i += 7) {
    for (const std::string& name : Ordering::names()) {
      SCOPED_TRACE(to_newick(samples[i]) + ' ' + name);
      visit(samples[i], Ordering::named(name));
    }
  }
}

TEST(Encode, APartitionHoldsTheBlocksOfTheUnfolding) {
  for_each_sample_and_ordering([](const Network& network, const Ordering& order) {
    const naive::Graph tree = naive::unfold(naive::from_network(network));
    EXPECT_EQ(blocks_of_code(encode(network, CodeKind::partition, {order})),
              naive::blocks_of(tree, naive::ordering(std::string(order.name()))));
    const naive::Graph back =
        naive::from_network(through_text(network, CodeKind::partition, order));
    EXPECT_EQ(naive::shape(back, back.root), naive::shape(tree, tree.root));
  });
}

TEST(Encode, CoversAndVectorsBringLabelableNetworksBackAndRefuseTheOthers) {
  for_each_sample_and_ordering([](const Network& network, const Ordering& order) {
    const Network folded = fold(network, {.style = Style::quotient, .merge_siblings = true});
    const bool is_labelable =
        fold(network, {Style::quotient}).vertex_count() == network.vertex_count();
    for (const CodeKind kind : {CodeKind::cover, CodeKind::vector}) {
      EXPECT_TRUE(naive::isomorphic(through_text(folded, kind, order), folded));
      if (is_labelable) {
        EXPECT_TRUE(naive::isomorphic(through_text(network, kind, order), network));
      } else {
        EXPECT_ERROR(encode(network, kind), "not labelable");
      }
    }
  });
}

TEST(Encode, EveryPerfectMatchingIsOfOneBinaryTree) {
  support::Random random(3);
  for (int round = 0; round < 90; ++round) {
    std::vector<Label> labels;
    for (int label = 1; label <= 2 * (round / 3); ++label) {
      labels.insert(labels.begin() + random.below(labels.size() + 1), label);
    }
    const Ordering order = Ordering::named(Ordering::names()[round % 3]);
    Code matching(CodeKind::matching, order);
    for (std::size_t i = 0; i < labels.size(); i += 2) matching.add_block({&labels[i], 2});
    const Network tree = through_text(decode(matching), CodeKind::matching, order);
    EXPECT_EQ(
        naive::blocks_of(naive::from_network(tree), naive::ordering(std::string(order.name()))),
        blocks_of_code(matching));
  }
}

TEST(Encode, ACallersOrderingIsNeededToDecode) {
  const Ordering longest = Ordering::custom([](Block a, Block b) { return a.size() > b.size(); });
  const std::string line =
      to_text(encode(parse("((1,2),((3,4,5),6));"), CodeKind::cover, {longest}));
  EXPECT_EQ(line, "{{3,4,5},{1,2},{6,7},{8,9}}\torder=custom");
  EXPECT_ERROR(parse_code(line, CodeKind::cover), "own ordering");
  EXPECT_EQ(to_newick(decode(parse_code(line, CodeKind::cover, longest))), "((1,2),(6,(3,4,5)));");
}

TEST(Encode, RefusalsNameTheVertices) {
  EXPECT_ERROR(encode(parse("(((A)#H1,(B)#H2)u,(#H2,#H1)v);"), CodeKind::cover),
               "'u' and 'v' have the same children ('#H2', '#H1')");
  EXPECT_ERROR(encode(parse("(((A)#H1,(B)#H2),(#H1,#H2));"), CodeKind::vector),
               "two vertices have the same children ('#H1', '#H2')");
  EXPECT_ERROR(encode(parse("((A,B),A);"), CodeKind::matching), "two leaves are named 'A'");
  EXPECT_ERROR(encode(parse("((A,B,C),D);"), CodeKind::matching), "1 arc above 'A' has 3 children");
  EXPECT_ERROR(encode(parse("(((A),B),C,D);"), CodeKind::vector, {.max_size = 8}), "3 rows of 3");
}

TEST(Decode, TheSizeLimitIsExact) {
  const Code code = partition_from("{{1,2}^2,{3,4},{4,5}}");
  EXPECT_EQ(decode(code, {.max_size = 9}).vertex_count(), 9U);
  EXPECT_ERROR(decode(code, {.max_size = 8}), "9 vertices");
}

TEST(Decode, FoldedIsTheQuotientAndWarnsOfLoss) {
  Notes notes;
  EXPECT_EQ(to_newick(decode(partition_from("{{1,1},{2,3}}"), {.folded = true}, &notes)),
            "(2,(1));");
  EXPECT_EQ(notes.size(), 1U);
}

TEST(Count, AgreesWithBoost) {
  support::Random random(5);
  std::vector<std::pair<Count, BigInt>> values;
  for (const char* digits : {"0", "1", "999999999", "999999999999999999", "1000000000000000000",
                             "18446744073709551615", "999999999999999999999999999"}) {
    values.emplace_back(Count::from_decimal(std::string(20, '0') + digits), BigInt(digits));
  }
  for (int round = 0; round < 600; ++round) {
    auto [sum, expected] = values[random.below(values.size())];
    const auto [other, other_expected] = values[random.below(values.size())];
    ASSERT_EQ(sum < other, expected < other_expected);
    ASSERT_EQ(sum == other, expected == other_expected);
    const std::uint32_t times = round % 5 == 0 ? UINT32_MAX : random.below(20);
    sum.add(other, times);
    expected += other_expected * times;
    ASSERT_EQ(sum.decimal(), expected.str());
    values.emplace_back(sum, expected);
  }
  EXPECT_EQ(Count(UINT64_MAX).decimal(), "18446744073709551615");
  EXPECT_ERROR(Count::from_decimal("1x"), "digits");
}

}  // namespace
}  // namespace mulfold
