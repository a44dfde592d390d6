#include "mulfold/codes/flat.hpp"

#include <map>

#include "codes/code_support.hpp"
#include "mulfold/io/canon.hpp"
#include "naive/small_networks.hpp"
#include "naive/vectors.hpp"

namespace mulfold {
namespace {

using Entries = std::vector<std::uint32_t>;

Code flat_with(const Entries& entries, CodeKind kind) {
  Code code(kind);
  code.set_entries({entries.begin(), entries.end()});
  return code;
}

std::vector<Entries> all_within_bounds(CodeKind kind, int leaves, int reticulations) {
  const auto [least, greatest] = bounds(kind, leaves, reticulations);
  std::vector<Entries> all{{}};
  for (std::size_t i = 0; i < least.size(); ++i) {
    for (const Entries& start : std::exchange(all, {})) {
      for (std::uint32_t entry = least[i]; entry <= greatest[i]; ++entry)
        all.emplace_back(start).push_back(entry);
    }
  }
  return all;
}

Entries any_within_bounds(CodeKind kind, int leaves, int reticulations, support::Random& random) {
  const auto [least, greatest] = bounds(kind, leaves, reticulations);
  Entries entries;
  for (std::size_t i = 0; i < least.size(); ++i)
    entries.push_back(least[i] + random.below(greatest[i] - least[i] + 1));
  return entries;
}

std::string steps_text(const Network& network) { return to_text(encode(network, CodeKind::steps)); }

TEST(Steps, EachSmallVectorDecodesLiterallyAndEachNetworkHasOneCode) {
  for (const auto& [n, r] : {std::pair(1, 0), {5, 0}, {3, 1}, {4, 1}, {2, 2}, {1, 3}}) {
    std::map<std::string, naive::Graph> by_code;
    std::map<std::string, std::string> by_canon;
    for (const Entries& entries : all_within_bounds(CodeKind::steps, n, r)) {
      const Network network = decode(flat_with(entries, CodeKind::steps));
      const naive::Graph literal = naive::network_of_steps(entries);
      ASSERT_TRUE(naive::isomorphic(naive::from_network(network), literal));
      const std::string text = steps_text(network);
      ASSERT_EQ(by_canon.emplace(canon(network).text, text).first->second, text);
      by_code.emplace(text, literal);
      if (r == 0) {
        ASSERT_EQ(text, to_text(flat_with(entries, CodeKind::steps)));
      }
    }
    EXPECT_EQ(by_code.size(), by_canon.size());
    for (const auto& [text, literal] : by_code) {
      const Network again = decode(parse_code(text, CodeKind::steps));
      ASSERT_TRUE(naive::isomorphic(naive::from_network(again), literal)) << text;
    }
  }
}

TEST(Steps, EverySmallBinaryNetworkComesBack) {
  support::Random random(1);
  for (const auto& [n, r] : {std::pair(1, 3), {1, 4}, {2, 2}, {2, 3}, {3, 2}}) {
    for (naive::Graph graph : naive::all_binary_networks(n, r)) {
      for (const bool repeats_names : {false, true}) {
        if (repeats_names) std::ranges::replace(graph.name, std::string("2"), std::string("1"));
        const Network network = naive::to_network(graph);
        const Code code = encode(network, CodeKind::steps);
        ASSERT_EQ(code.entries().size(), static_cast<std::size_t>(n + 2 * r));
        ASSERT_TRUE(naive::isomorphic(decode(code), network)) << to_text(code);
        ASSERT_EQ(steps_text(support::shuffled(network, random)), to_text(code));
      }
    }
  }
}

TEST(Steps, LargerVectorsWithRepeatedNamesDecodeAndSettle) {
  support::Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const int n = 1 + random.below(12), r = random.below(trial % 2 == 0 ? 8 : 40);
    const Entries entries = any_within_bounds(CodeKind::steps, n, r, random);
    Code code = flat_with(entries, CodeKind::steps);
    if (r < 8) {
      ASSERT_EQ(canon(decode(code)).text,
                canon(naive::to_network(naive::network_of_steps(entries))).text);
    }
    std::vector<std::string_view> names(n);
    for (std::string_view& name : names) name = random.below(3) == 0 ? "B" : "A";
    code.set_leaf_names(names);
    const Network network = decode(code);
    const Code settled = encode(network, CodeKind::steps);
    ASSERT_EQ(canon(decode(settled)).text, canon(network).text) << to_text(code);
    ASSERT_EQ(steps_text(support::shuffled(network, random)), to_text(settled));
  }
}

TEST(Phylo2Vec, EachVectorIsTheLiteralTreeAndComesBack) {
  std::vector<Entries> cases;
  for (int n = 1; n <= 6; ++n)
    std::ranges::copy(all_within_bounds(CodeKind::phylo2vec, n, 0), std::back_inserter(cases));
  support::Random random(3);
  for (const int n : {63, 64, 65, 66, 128, 129, 1023, 1024, 1100})
    cases.push_back(any_within_bounds(CodeKind::phylo2vec, n, 0, random));
  for (const Entries& entries : cases) {
    const Code code = flat_with(entries, CodeKind::phylo2vec);
    const Network literal = naive::to_network(naive::tree_of_phylo2vec(entries));
    ASSERT_EQ(canon(decode(code)).text, canon(literal).text);
    ASSERT_EQ(to_text(encode(literal, CodeKind::phylo2vec)), to_text(code));
  }
}

TEST(FlatCodes, DeepInputsNeedNoStack) {
  const Network ladder = parse(support::caterpillar(50'000, 50'000));
  for (const CodeKind kind : {CodeKind::steps, CodeKind::phylo2vec})
    EXPECT_EQ(canon(decode(encode(ladder, kind))).text, canon(ladder).text);
}

TEST(FlatCodes, AnEntryAboveItsBoundIsRefused) {
  for (const CodeKind kind : {CodeKind::steps, CodeKind::phylo2vec}) {
    const auto greatest = bounds(kind, 4, kind == CodeKind::steps ? 2 : 0)[1];
    for (std::size_t i = kind == CodeKind::steps ? 1 : 0; i < greatest.size(); ++i) {
      Entries entries(greatest.begin(), greatest.end());
      ++entries[i];
      EXPECT_ERROR(decode(flat_with(entries, kind)), "entry " + std::to_string(i + 1) + " is");
    }
  }
  EXPECT_ERROR(decode(flat_with({}, CodeKind::steps)), "at least 1 entry, not 0");
  EXPECT_ERROR(decode(flat_with({UINT32_MAX, 0}, CodeKind::steps)), "condition leaves");
  EXPECT_ERROR(bounds(CodeKind::steps, 1, UINT64_MAX / 2 + 1), "more than 10^8");
}

}  // namespace
}  // namespace mulfold
