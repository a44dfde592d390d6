#include "mulfold/generate/enumerate.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <thread>

#include "mulfold/generate/count.hpp"
#include "mulfold/io/canon.hpp"
#include "mulfold/io/newick.hpp"
#include "naive/classes.hpp"
#include "naive/small_networks.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

std::vector<Network> members_of_family(const Family& family, const SearchOptions& options = {}) {
  std::vector<Network> members;
  Enumeration enumeration(family, options);
  while (std::optional<Network> member = enumeration.next()) members.push_back(*member);
  return members;
}

std::multiset<std::string> unfoldings(const std::vector<Network>& networks) {
  std::multiset<std::string> shapes;
  for (const Network& network : networks) {
    shapes.insert(naive::shape(naive::from_network(network), network.root()));
  }
  return shapes;
}

TEST(Enumerate, ListsEachMulTreeOnce) {
  std::vector<Network> trees = support::all_trees(7, {"1", "2"});
  std::erase_if(trees, [](const Network& tree) {
    return tree.leaf_count() > 4 || tree.out_degree(tree.root()) == 1 ||
           !is_in(tree, NetworkClass::non_degenerate);
  });
  for (std::uint64_t leaves = 1; leaves <= 4; ++leaves) {
    for (const int flags : {0, 1, 2, 3}) {
      const MulTreeFamily family{leaves, 2, flags / 2 == 1, flags % 2 == 1};
      std::vector<Network> expected = trees;
      std::erase_if(expected, [&](const Network& tree) {
        return tree.leaf_count() != leaves || (family.all_labels && tree.names().size() != 3) ||
               (family.binary && !is_in(tree, NetworkClass::binary));
      });
      EXPECT_EQ(unfoldings(members_of_family(family)), unfoldings(expected));
      EXPECT_EQ(count(family), std::to_string(expected.size()));
    }
  }
}

TEST(Enumerate, ListsTheLabelableAmongAllBinaryNetworks) {
  struct Row {
    unsigned leaves, hybrids, all, labelable;
  };
  support::Random random(1);
  for (const Row row :
       {Row{2, 2, 18, 17}, {2, 3, 225, 194}, {3, 1, 21, 21}, {3, 2, 279, 270}, {4, 1, 228, 228}}) {
    std::vector<Network> labelable;
    std::set<std::string> canons;
    const std::vector<naive::Graph> all = naive::all_binary_networks(row.leaves, row.hybrids);
    for (const naive::Graph& graph : all) {
      const Network network = naive::to_network(graph);
      if (is_in(network, NetworkClass::labelable)) labelable.push_back(network);
      canons.insert({canon(network).text, canon(support::shuffled(network, random)).text});
    }
    EXPECT_EQ(all.size(), row.all);
    EXPECT_EQ(canons.size(), row.all);
    EXPECT_EQ(labelable.size(), row.labelable);
    const NetworkFamily family{.leaves = row.leaves, .binary = true, .reticulations = row.hybrids};
    EXPECT_EQ(unfoldings(members_of_family(family)), unfoldings(labelable));
  }
}

TEST(Enumerate, PruningByClassEqualsFiltering) {
  for (NetworkFamily family : {NetworkFamily{.leaves = 1, .interior = 0},
                               {.leaves = 1, .interior = 4},
                               {.leaves = 2, .interior = 5},
                               {.leaves = 3, .interior = 4},
                               {.leaves = 2, .binary = true, .reticulations = 3},
                               {.leaves = 4, .binary = true, .reticulations = 1}}) {
    const std::vector<Network> all = members_of_family(family);
    for (const NetworkClass which : network_classes()) {
      std::vector<std::string> expected;
      std::vector<std::string> listed;
      for (const Network& network : all) {
        if (is_in(network, which)) expected.push_back(to_newick(network));
      }
      family.classes = {which};
      for (const Network& network : members_of_family(family)) listed.push_back(to_newick(network));
      EXPECT_EQ(listed, expected) << class_name(which);
      EXPECT_EQ(count(family, {.threads = 2}), std::to_string(expected.size()));
    }
  }
}

TEST(Enumerate, ShardsShareNothingAndMissNothing) {
  for (const Family& family : {Family(MulTreeFamily{5, 2}), Family(NetworkFamily{3, 4})}) {
    const std::vector<Network> all = members_of_family(family);
    std::vector<Network> joined;
    for (std::uint64_t index = 1; index <= 7; ++index) {
      const SearchOptions options{.shard = {index, 7}};
      const std::vector<Network> part = members_of_family(family, options);
      EXPECT_NEAR(part.size(), all.size() / 7.0, 1);
      EXPECT_EQ(count(family, {.search = options, .threads = 3}), std::to_string(part.size()));
      joined.insert(joined.end(), part.begin(), part.end());
    }
    EXPECT_EQ(unfoldings(joined), unfoldings(all));
  }
}

TEST(Enumerate, LosesNothingWhenProgressThrows) {
  int calls = 0;
  const Progress stop_now_and_then = [&](std::uint64_t, double) {
    if (++calls % 2 == 0) throw Error("stopped");
  };
  Enumeration enumeration(NetworkFamily{2, 5}, {.progress = stop_now_and_then});
  int members = 0;
  const auto take_the_rest = [&] {
    while (enumeration.next()) ++members;
  };
  int stops = 0;
  while (support::error_of(take_the_rest) == "stopped") ++stops;
  EXPECT_GT(stops, 1);
  EXPECT_EQ(members, 784);
}

TEST(Count, StopsWhenProgressThrowsOnTheCallersThread) {
  const Progress stop = [caller = std::this_thread::get_id()](std::uint64_t, double) {
    throw Error(std::this_thread::get_id() == caller ? "stopped" : "on another thread");
  };
  const CountOptions options{.search = {.force = true, .progress = stop}, .threads = 3};
  const NetworkFamily endless{.leaves = 7, .binary = true, .reticulations = 4};
  EXPECT_ERROR(count(endless, options), "stopped");
  EXPECT_ERROR(count(NetworkFamily{200, 200}, options), "stopped");
  EXPECT_ERROR(count(MulTreeFamily{5000, 5000, true}, options), "stopped");
}

}  // namespace
}  // namespace mulfold
