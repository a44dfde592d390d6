#include "distance/tree_clusters.hpp"

#include <gtest/gtest.h>

#include <charconv>

#include "mulfold/io/distance_writer.hpp"
#include "mulfold/io/newick.hpp"
#include "support/records.hpp"

namespace mulfold {
namespace {

std::vector<Network> networks_in(const std::string& text) {
  std::vector<Network> networks;
  for (const Record& record : support::records_in(text)) networks.push_back(record.network);
  return networks;
}

std::string trees_on_seven_names(int count) {
  support::Random random(2);
  std::string text = "(A,B,C,D,E,F,G); ((A,B,C),(D,E),F,G);";
  for (int i = 0; i < count; ++i) text += support::random_joins("ABCDEFG", random) + ';';
  return text;
}

TEST(BriefProfiles, GiveTheDistancesAndLateProfilesOfTheProfiler) {
  const std::string text = trees_on_seven_names(60);
  ASSERT_TRUE(brief_cluster_profiles(networks_in(text), 1));
  const std::vector<Record> records = support::records_in(text);
  Profiler profiler(Metric::cluster);
  std::vector<Profile> full;
  full.reserve(records.size());
  for (const Record& record : records) full.push_back(profiler.add(record.network));
  for (const unsigned threads : {1, 3}) {
    const Comparison all(records, {Metric::cluster, false, threads});
    const Comparison some(std::span<const Record>(records).first(9), records,
                          {Metric::cluster, true, threads});
    for (std::size_t i = 0; i < full.size(); ++i) {
      const std::vector<double> row = all.row(i), shares = some.row(i % 9);
      for (std::size_t j = 0; j < full.size(); ++j) {
        ASSERT_EQ(row[j], profile_distance(full[i], full[j]));
        ASSERT_EQ(shares[j],
                  all.at(i % 9, j) / (profile_size(full[i % 9]) + profile_size(full[j])));
      }
      ASSERT_EQ(some.column_profile(i), full[i]);
    }
    EXPECT_EQ(all.subtrees().size(), profiler.subtrees().size());
  }
}

TEST(BriefProfiles, AreNotMadeWhereTheyCouldBeWrongOrSlow) {
  for (const char* other :
       {"((A,B),D);", "((A,B),A);", "(((A),B),C);", "(A,B);", "((A,(B)#H1),(#H1,C));"}) {
    EXPECT_FALSE(brief_cluster_profiles(networks_in(std::string("((A,B),C);") + other), 1));
  }
  EXPECT_FALSE(brief_cluster_profiles(networks_in("(A,A); (A,A);"), 1));
  const std::string deep = support::caterpillar(1000, 1000);
  EXPECT_FALSE(brief_cluster_profiles(networks_in(deep + deep), 1));
  // With narrow hashes, different clusters meet.
  const std::vector<Network> pair = networks_in("((A,B),(C,D)); ((A,C),(B,D));");
  int refusals = 0;
  for (std::uint64_t mask = 0; mask < 256; ++mask) {
    const auto profiles = brief_cluster_profiles(pair, 1, mask);
    refusals += profiles ? 0 : 1;
    EXPECT_TRUE(!profiles || profile_distance((*profiles)[0], (*profiles)[1]) == 4) << mask;
  }
  EXPECT_GT(refusals, 0);
}

// Stars on some of 600 names. The first ones share more frequent elements than a byte can count.
TEST(FrequentElements, AddUpAsTheListsDo) {
  support::Random random(3);
  std::string text;
  for (int i = 0; i < 140; ++i) {
    std::string star = "(A";
    for (int name = 0; name < 600; ++name) {
      if (i < 20 || random.below(3) == 0) star += ",t" + std::to_string(name);
    }
    text += star + ");";
  }
  const Comparison comparison(support::records_in(text));
  for (const std::size_t i : {0, 70, 139}) {
    const std::vector<double> row = comparison.row(i);
    for (std::size_t j = 0; j < row.size(); ++j) ASSERT_EQ(row[j], comparison.at(i, j));
  }
}

TEST(DistanceWriter, WritesTheDigitsOfEachValue) {
  std::string text = support::caterpillar(9000, 9000);
  for (int leaves = 2; leaves < 600; ++leaves)
    text += support::caterpillar(leaves % 97 + 2, leaves % 13 + 1);
  const std::vector<Record> records = support::records_in(text);
  for (const bool normalize : {false, true}) {
    const Comparison comparison(std::span<const Record>(records).first(3), records,
                                {Metric::nested, normalize});
    std::string written, expected;
    write_distances(comparison, {}, [&](std::string_view bytes, std::size_t rows) {
      if (rows != 0) written += bytes;
    });
    for (std::size_t row = 0; row < 3; ++row) {
      expected += std::to_string(row + 1);
      for (const double value : comparison.row(row)) {
        std::array<char, 32> digits{};
        (expected += '\t')
            .append(digits.data(),
                    std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
      }
      expected += '\n';
    }
    EXPECT_EQ(written, expected);
  }
}

}  // namespace
}  // namespace mulfold
