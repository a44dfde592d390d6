#include "generate/recurrence.hpp"

#include <gtest/gtest.h>

#include <map>

#include "generate/surjections.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/edit/edit.hpp"
#include "mulfold/generate/count.hpp"
#include "mulfold/generate/enumerate.hpp"
#include "mulfold/generate/uniform.hpp"
#include "mulfold/io/canon.hpp"
#include "mulfold/io/newick.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

using Chance = boost::multiprecision::cpp_rational;

// Gives another sequence of outcomes in each run, until it has given all, and knows their chances.
class EveryOutcome final : public Dice {
 public:
  BigInt below(const BigInt& bound) override {
    all_ *= bound;
    return outcome(bound.convert_to<std::size_t>());
  }

  void throw_for(const BigInt& total) override { left_ = total; }

  bool falls_on(const BigInt& weight) override {
    EXPECT_TRUE(left_ > 0 && weight >= 0 && weight <= left_);
    if (weight == 0 || weight >= left_) return weight != 0;
    const bool falls = outcome(2) == 0;
    all_ *= left_;
    left_ -= weight;
    favourable_ *= falls ? weight : left_;
    return falls;
  }

  [[nodiscard]] Chance chance() const { return {favourable_, all_}; }

  bool next_run() {
    while (!script_.empty() && ++script_.back().first == script_.back().second) script_.pop_back();
    at_ = 0;
    favourable_ = all_ = 1;
    return !script_.empty();
  }

 private:
  std::size_t outcome(std::size_t outcomes) {
    if (at_ == script_.size()) script_.emplace_back(0, outcomes);
    return script_[at_++].first;
  }

  std::vector<std::pair<std::size_t, std::size_t>> script_;
  std::size_t at_ = 0;
  BigInt left_, favourable_ = 1, all_ = 1;
};

void report_nothing(std::size_t /*done*/, std::size_t /*parts*/) {}

std::set<std::string> listed_forms(const Family& family) {
  std::set<std::string> forms;
  Enumeration members(family);
  while (const auto member = members.next()) EXPECT_TRUE(forms.insert(canon(*member).text).second);
  return forms;
}

// Not a statistical test: it adds up the exact chance of each member.
void expect_equal_chances(const Family& family) {
  const std::set<std::string> expected = listed_forms(family);
  ASSERT_EQ(count(family), std::to_string(expected.size()));
  const std::unique_ptr<Recurrence> recurrence = recurrence_for(family);
  ASSERT_EQ(recurrence->make_tables(report_nothing), !expected.empty());
  if (expected.empty()) return;
  std::map<std::string, Chance> chances;
  EveryOutcome dice;
  do {
    if (const auto member = recurrence->try_to_draw(dice)) {
      chances[canon(*member).text] += dice.chance();
    }
  } while (dice.next_run());
  ASSERT_EQ(chances.size(), expected.size());
  const Chance first = chances.begin()->second;
  for (const std::string& form : expected) ASSERT_EQ(chances[form], first) << form;
  EXPECT_GT(first * expected.size(), Chance(1, 3));
}

NetworkFamily binary_family(std::uint64_t leaves, std::optional<std::uint64_t> hybrids,
                            std::string_view classes) {
  return {leaves, {}, true, hybrids, classes_named(classes)};
}

TEST(Uniform, GivesMulTreesAndForestsEqualChances) {
  for (const auto& [leaves, labels] :
       {std::pair{1U, 1U}, {1, 2}, {2, 2}, {3, 2}, {3, 3}, {4, 2}, {4, 3}, {4, 4}, {6, 1}}) {
    for (unsigned flags = 0; flags < 8; ++flags) {
      SCOPED_TRACE(testing::Message() << leaves << " leaves, " << labels << " labels, " << flags);
      const MulTreeFamily family{leaves, labels, flags % 2 == 1, flags / 2 % 2 == 1, flags >= 4};
      if (family.all_labels || leaves + labels < 7 || labels == 1) expect_equal_chances(family);
    }
  }
  expect_equal_chances(MulTreeFamily{5, 3, true, true});
  expect_equal_chances(MulTreeFamily{6, 2, false, true});
}

TEST(Uniform, GivesNetworksOfAnyDegreesEqualChances) {
  for (const auto& [leaves, interior] :
       {std::pair{1U, 0U}, {1, 1}, {1, 5}, {2, 4}, {3, 1}, {3, 3}, {3, 4}, {4, 3}, {5, 2}}) {
    SCOPED_TRACE(testing::Message() << leaves << " leaves, " << interior << " interior");
    expect_equal_chances(NetworkFamily{leaves, interior});
  }
}

TEST(Uniform, GivesBinaryNetworksEqualChances) {
  for (const char* classes :
       {"binary", "stack-free", "orchard", "orchard,stack-free", "tree-child"}) {
    for (const auto& [leaves, hybrids] :
         {std::pair{1U, 0U}, {1, 1}, {1, 3}, {2, 1}, {2, 3}, {3, 2}, {4, 0}, {4, 1}}) {
      SCOPED_TRACE(testing::Message() << classes << ' ' << leaves << ' ' << hybrids);
      expect_equal_chances(binary_family(leaves, hybrids, classes));
    }
  }
  expect_equal_chances(binary_family(3, {}, "tree-child"));
  expect_equal_chances(binary_family(4, 2, "orchard,stack-free"));
}

// Far above the 99.99% quantile for 50 or more cells.
template <class Cell>
void expect_even(const std::map<Cell, int>& seen, std::size_t cells, int draws) {
  ASSERT_EQ(seen.size(), cells);
  const double mean = draws / static_cast<double>(cells);
  double chi_square = 0;
  for (const auto& each : seen) chi_square += std::pow(each.second - mean, 2) / mean;
  EXPECT_LT(chi_square, 2.0 * static_cast<double>(cells));
}

TEST(Uniform, PassesAChiSquareTestWithRealDice) {
  for (const Family& family : {Family(MulTreeFamily{4, 3, true}), Family(NetworkFamily{2, 4}),
                               Family(binary_family(3, {}, "tree-child"))}) {
    const UniformSampler sampler(family);
    std::map<std::string, int> seen;
    for (unsigned i = 0; i < 1500; ++i) ++seen[canon(sampler.sample({7, i})).text];
    expect_even(seen, listed_forms(family).size(), 1500);
  }
}

TEST(Uniform, DrawsBigNumbersEvenlyInTheirHighAndLowBits) {
  RandomDice dice({});
  for (const unsigned shift : {3, 61, 62, 64, 125, 200}) {
    std::map<BigInt, int> seen;
    for (int i = 0; i < 2000; ++i) {
      const BigInt value = dice.below(BigInt(7) << shift);
      ++seen[(value >> shift) * 8 + value % 8];
    }
    expect_even(seen, 56, 2000);
  }
}

TEST(Uniform, DrawsSurjectionsBeyondItsTable) {
  const Surjections maps(4, 3, false, report_nothing);
  RandomDice dice({});
  std::map<std::vector<std::size_t>, int> seen;
  for (int i = 0; i < 2000; ++i) ++seen[maps.draw(6, 2, dice)];
  expect_even(seen, 62, 2000);
  EXPECT_EQ(maps.partitions(4, 3), 6);
}

TEST(Recurrences, AgreeWithTheSearchForEachPairOfClasses) {
  for (const auto& [leaves, hybrids] : {std::pair{1U, 0U}, {2, 0}, {4, 0}, {2, 3}, {3, 2}}) {
    NetworkFamily family = binary_family(leaves, hybrids, "binary");
    std::map<std::pair<NetworkClass, NetworkClass>, int> expected;
    Enumeration members(family);
    while (const auto member = members.next()) {
      std::vector<NetworkClass> holding = network_classes();
      std::erase_if(holding, [&](NetworkClass which) { return !is_in(*member, which); });
      for (const NetworkClass a : holding) {
        for (const NetworkClass b : holding) ++expected[{a, b}];
      }
    }
    for (const NetworkClass a : network_classes()) {
      for (const NetworkClass b : network_classes()) {
        family.classes = {a, b};
        if (!recurrence_for(family)) continue;
        EXPECT_EQ(count(family), std::to_string(expected[{a, b}]))
            << class_name(a) << ',' << class_name(b) << ' ' << leaves << ' ' << hybrids;
      }
    }
  }
}

TEST(Recurrences, SplitAForestIntoItsTrees) {
  Enumeration members(MulTreeFamily{.leaves = 5, .labels = 2, .forests = true});
  while (const auto member = members.next()) {
    EXPECT_EQ(to_newick(forest(forest_trees(*member))), to_newick(*member));
  }
}

TEST(Recurrences, WarnBeforeTheyStartAndCanBeStopped) {
  for (const Family& family :
       {Family(MulTreeFamily{30'000, 5}), Family(MulTreeFamily{700, 700, true}),
        Family(NetworkFamily{200, 200}), Family(binary_family(900, {}, "tree-child")),
        Family(binary_family(900, 200, "orchard")), Family(binary_family(200, 100, "binary"))}) {
    Notes notes;
    const SearchOptions forced{.force = true};
    const InterruptCheck check([&] { throw Error(notes.empty() ? "silent" : "stopped"); });
    EXPECT_ERROR(count(family, {forced}, &notes), "stopped");
    notes.clear();
    EXPECT_ERROR(UniformSampler(family, forced, &notes), "stopped");
  }
}

}  // namespace
}  // namespace mulfold
