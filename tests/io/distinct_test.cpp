#include "mulfold/io/distinct.hpp"

#include <gtest/gtest.h>

#include "io/packed_topology.hpp"
#include "mulfold/folding/canonical.hpp"
#include "support/records.hpp"

namespace mulfold {
namespace {

// Repeats are first rare and then common, which are two ways through the table.
void expect_same_as_by_canonical_text(std::uint64_t hash_mask) {
  support::Random random(3);
  std::vector<Network> networks;
  Topologies expected;
  DistinctNetworks actual;
  for (int round = 0; round < 1500; ++round) {
    const bool repeats = round > 0 && random.below(round / 300 % 2 == 0 ? 40 : 2) == 0;
    networks.push_back(repeats
                           ? support::shuffled(networks[random.below(round)], random)
                           : support::random_network(random, 5 + random.below(9), random.below(4)));
    DistinctNetworks::Sighting sighting = actual.look_at(networks.back());
    sighting.hash &= hash_mask;
    ASSERT_EQ(actual.add(networks.back(), sighting), expected.add(canon(networks.back())));
  }
  EXPECT_EQ(actual.counts(), expected.counts());
  EXPECT_LT(actual.counts().size(), 1300);
}

TEST(DistinctNetworks, AgreesWithTheCanonicalTexts) {
  expect_same_as_by_canonical_text(UINT64_MAX);
}

TEST(DistinctNetworks, NeverTrustsAHash) {
  expect_same_as_by_canonical_text(std::uint64_t{1023} << 40U);
}

TEST(DistinctNetworks, RefusesALeafWithoutAName) {
  const Network network = read(Input::memory("(A,);"), {.allow_unnamed_leaves = true})[0].network;
  EXPECT_THROW(static_cast<void>(DistinctNetworks().look_at(network)), Error);
}

TEST(DistinctNetworks, PacksLargeNumbersAndLongNames) {
  const std::string long_name(300, 'x');
  Column<char> bytes;
  for (const std::string& text :
       {support::caterpillar(20'000, 17'000), "(" + long_name + ",(B)70);",
        support::stacked_diamonds(70), std::string("A;")}) {
    const Network network = support::records_in(text)[0].network;
    const std::size_t start = bytes.size();
    pack_topology(network, bytes);
    EXPECT_TRUE(isomorphic(unpack_topology(&bytes[start]), network));
  }
}

}  // namespace
}  // namespace mulfold
