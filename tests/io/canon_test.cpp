#include "mulfold/io/canon.hpp"

#include <algorithm>
#include <map>
#include <thread>

#include "codes/code_support.hpp"
#include "mulfold/folding/canonical.hpp"

namespace mulfold {
namespace {

#ifdef MULFOLD_SANITIZE
constexpr int canon_rounds = 8;
#else
constexpr int canon_rounds = 60;
#endif

// Each vertex gets `copies` copies, and each arc is lifted by a random permutation or function of
// them. Lifts of one graph have one unfolding, and refinement cannot tell their copies apart.
Network random_lift(const naive::Graph& base, int copies, bool permutes, support::Random& random) {
  naive::Graph lift;
  for (int v = 0; v < base.size() * copies; ++v) lift.add({}, base.name[v / copies]);
  for (int v = 0; v < base.size(); ++v) {
    for (const int child : base.children[v]) {
      const bool is_onto = permutes || base.parents(child)[0] == v;
      std::vector<int> images;
      for (int i = 0; i < copies; ++i) {
        images.insert(images.begin() + random.below(i + 1), is_onto ? i : random.below(copies));
      }
      for (int i = 0; i < copies; ++i) {
        lift.children[v * copies + i].push_back(child * copies + images[i]);
      }
    }
  }
  std::vector<int> tops(copies);
  for (int i = 0; i < copies; ++i) tops[i] = base.root * copies + i;
  lift.root = lift.add(tops);
  return naive::to_network(lift);
}

// Under one root, a ring for each size: `twins` parents above each two neighboring leaves A.
Network rings(const std::vector<int>& sizes, int twins = 1) {
  naive::Graph graph;
  std::vector<int> tops;
  for (const int size : sizes) {
    const int first = graph.size();
    for (int i = 0; i < size; ++i) graph.add({}, "A");
    for (int i = 0; i < size * twins; ++i) {
      tops.push_back(graph.add({first + i % size, first + (i + 1) % size}));
    }
  }
  graph.root = graph.add(tops);
  return naive::to_network(graph);
}

void expect_canonical(const Network& network, support::Random& random) {
  const Network other = support::shuffled(network, random);
  const std::string text = canon(network).text;
  EXPECT_EQ(canon(other).text, text);
  EXPECT_EQ(canon(parse(text)).text, text);
  EXPECT_TRUE(isomorphic(network, other));
}

TEST(Canon, IsTheSameNetworkWhateverTheOrderOfChildren) {
  support::Random random(7);
  const std::vector<Network>& samples = support::sample_networks();
  for (std::size_t i = 0; i < samples.size(); i += 420 / canon_rounds) {
    expect_canonical(samples[i], random);
    EXPECT_TRUE(naive::isomorphic(parse(canon(samples[i]).text), samples[i]));
  }
}

TEST(Canon, AgreesWithASearchOnNetworksThatShareTheirUnfolding) {
  support::Random random(11);
  std::map<bool, int> answers, frozen;
  for (int round = 0; round < canon_rounds; ++round) {
    const naive::Graph base =
        naive::from_network(support::random_network(random, 3 + round % 2, 1 + round % 3));
    std::vector<Network> lifts;
    lifts.reserve(10);
    for (int i = 0; i < 10; ++i) lifts.push_back(random_lift(base, 2 + round % 2, i < 6, random));
    for (std::size_t i = 0; i < lifts.size(); ++i) {
      const Canon form = canon(lifts[i]);
      ++frozen[form.is_frozen];
      for (std::size_t j = 0; j < i; ++j) {
        const bool expected = naive::isomorphic(lifts[i], lifts[j]);
        ASSERT_EQ(form.text == canon(lifts[j]).text, expected) << form.text;
        ASSERT_EQ(isomorphic(lifts[i], lifts[j]), expected) << form.text;
        ++answers[expected];
      }
    }
  }
  EXPECT_GT(std::min({answers[true], answers[false], frozen[true], frozen[false]}), canon_rounds);
}

TEST(Canon, IsUnchangedByShufflingLiftsOfLifts) {
  support::Random random(13);
  for (int round = 0; round < 4 * canon_rounds; ++round) {
    Network network = support::random_network(random, 3 + random.below(6), random.below(4));
    for (int level = 0; level <= round % 3; ++level) {
      network = random_lift(naive::from_network(network), 2 + random.below(2), random.below(3) != 0,
                            random);
    }
    expect_canonical(network, random);
  }
}

TEST(Canon, TellsRingsApartThatRefinementCannot) {
  support::Random random(17);
  std::set<std::string> texts;
  const std::vector<std::vector<int>> all_sizes = {{12},   {6, 6},    {5, 7},
                                                   {3, 9}, {4, 4, 4}, {3, 4, 5}};
  for (const std::vector<int>& sizes : all_sizes) {
    expect_canonical(rings(sizes), random);
    texts.insert(canon(rings(sizes)).text);
  }
  EXPECT_EQ(texts.size(), all_sizes.size());
  EXPECT_EQ(canon(rings({3, 4, 5})).text, canon(rings({5, 3, 4})).text);
  expect_canonical(rings({4}, 400), random);
}

TEST(Canon, ManyCopiesOfOnePieceNeedNoSearch) {
  EXPECT_TRUE(canon(rings(std::vector(2000, 2))).is_frozen);
  EXPECT_TRUE(canon(parse(support::stacked_diamonds(2000))).is_frozen);
}

TEST(Canon, ASearchThatWouldGoTooDeepIsRefused) {
  naive::Graph graph = naive::from_network(rings({600}));
  for (int leaf = 0; leaf < graph.root; ++leaf) {
    if (!graph.children[leaf].empty()) continue;
    for (int copy = 0; copy < 3; ++copy) {
      const int hybrid = graph.add({}, "B");
      const int piece = graph.add({hybrid, hybrid});
      graph.children[leaf].push_back(piece);
    }
  }
  EXPECT_ERROR(canon(naive::to_network(graph)), "within the budget");
  EXPECT_FALSE(canon(rings({5})).is_frozen);
}

TEST(Canon, RunsOnSeveralThreads) {
  const Network network = rings({5, 6, 7});
  std::array<std::string, 4> texts;
  std::vector<std::thread> threads;
  threads.reserve(texts.size());
  for (std::string& text : texts) threads.emplace_back([&] { text = canon(network).text; });
  for (std::thread& thread : threads) thread.join();
  EXPECT_EQ(std::ranges::count(texts, canon(network).text), 4);
}

TEST(Canon, OnlyTheTopologyAndTheLeavesNamesCount) {
  EXPECT_EQ(canon(parse("((B:1,#H5:1::0.4)x:2,((A)y#H5:1::0.6,10,9)95)r:3;")).text,
            "((10,9,(A)#H1),(B,#H1));");
  EXPECT_EQ(canon(parse("(99999999999999999999999,1);")).text, "(1,99999999999999999999999);");
  EXPECT_FALSE(isomorphic(parse("((A,B),C);"), parse("((A,C),B);")));
  EXPECT_FALSE(isomorphic(parse("(A,B);"), parse("(A,C);")));
}

}  // namespace
}  // namespace mulfold
