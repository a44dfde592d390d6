#include "mulfold/distance/comparison.hpp"

#include <gtest/gtest.h>

#include "naive/multisets.hpp"
#include "support/records.hpp"

namespace mulfold {
namespace {

using support::has_topic;
using support::records_in;

std::vector<Record> varied_records(std::uint64_t seed, int count) {
  support::Random random(seed);
  std::vector<Record> records;
  for (int i = 0; i < count; ++i) {
    const int vertices = 1 + random.below(14);
    records.push_back({support::random_network(random, vertices, random.below(5))});
  }
  return records;
}

void expect_literal(const Comparison& comparison, std::span<const Record> rows,
                    std::span<const Record> columns, const std::string& metric) {
  const auto multiset = [&](const Record& record) {
    return naive::metric_multiset(naive::from_network(record.network), metric);
  };
  std::vector<naive::Words> theirs;
  for (const Record& column : columns) theirs.push_back(multiset(column));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const naive::Words own = multiset(rows[i]);
    const std::vector<double> row = comparison.row(i);
    ASSERT_EQ(row.size(), columns.size());
    for (std::size_t j = 0; j < columns.size(); ++j) {
      double expected = naive::symmetric_difference(own, theirs[j]);
      if (comparison.options().normalize) expected /= own.size() + theirs[j].size();
      ASSERT_EQ(row[j], expected) << metric << ' ' << i << ' ' << j;
      ASSERT_EQ(comparison.at(i, j), expected);
    }
  }
}

TEST(Distances, AgreeWithTheDefinitions) {
  const std::vector<Record> rows = varied_records(1, 100), others = varied_records(2, 5);
  // Here most classes are in the majority, which the index treats differently.
  const std::vector<Record> alike = records_in("((A,A),B); ((A,A),B); ((A,B),(A,A)); (A,B);");
  for (const std::string& name : metric_names()) {
    const Metric metric = metric_named(name);
    expect_literal(Comparison(rows, {metric}), rows, rows, name);
    expect_literal(Comparison(rows, others, {metric, true}), rows, others, name);
    expect_literal(Comparison(rows, alike, {metric}), rows, alike, name);
  }
}

TEST(Distances, ArePseudometricsOnIsomorphismTypes) {
  const std::vector<Record> records = varied_records(3, 30);
  support::Random random(4);
  for (const std::string& name : metric_names()) {
    const Comparison comparison(records, {metric_named(name)});
    for (std::size_t i = 0; i < records.size(); ++i) {
      const Network& network = records[i].network;
      EXPECT_EQ(distance(network, support::shuffled(network, random), comparison.options()), 0);
      const std::vector<double> from_i = comparison.row(i);
      for (std::size_t j = 0; j < records.size(); ++j) {
        const std::vector<double> from_j = comparison.row(j);
        ASSERT_EQ(from_i[j], from_j[i]);
        for (std::size_t k = 0; k < records.size(); ++k)
          ASSERT_LE(from_i[k], from_i[j] + from_j[k]);
      }
    }
  }
}

// `count` doublings above the subnetwork.
std::string doubled(const std::string& below, int count) {
  std::string text = std::string(count, '(') + below;
  for (int i = 1; i <= count; ++i)
    text += "#H" + std::to_string(i) + ",#H" + std::to_string(i) + ')';
  return text;
}

TEST(Distances, PathCountsAreExactAtAnySize) {
  const auto mu = [](const std::string& a, const std::string& b) {
    return distance(parse(a + ';'), parse(b + ';'), {Metric::mu});
  };
  // Modulo 2^64, all the higher vertices would have no paths, and so be alike.
  EXPECT_EQ(mu(doubled("A", 200), doubled("B", 200)), 402);
  EXPECT_EQ(mu(doubled("((A,B),C)", 200), doubled("((A,C),B)", 200)), 2);
  // 2^63 paths and 25 paths have the same hash.
  std::string star = "(A";
  for (int i = 1; i < 25; ++i) star += ",A";
  EXPECT_EQ(mu(doubled("A", 63), star + ')'), 63 + 24 + 1);
}

TEST(Distances, HandleDeepTrees) {
  const std::string text = support::caterpillar(20000, 20000);
  std::string other = text;
  other.replace(other.find("t1),t2"), 6, "t2),t1");
  EXPECT_EQ(distance(parse(text), parse(other), {Metric::cluster}), 2);
}

TEST(Comparison, NearestBreaksTiesByOrderAndSkipsItself) {
  const std::vector<Record> records = varied_records(5, 25);
  const Comparison comparison(records);
  for (std::size_t i = 0; i < records.size(); ++i) {
    std::vector<std::pair<double, std::size_t>> expected, found;
    for (std::size_t j = 0; j < records.size(); ++j) {
      if (j != i) expected.emplace_back(comparison.at(i, j), j);
    }
    std::sort(expected.begin(), expected.end());
    expected.resize(4);
    for (const Neighbor& each : comparison.nearest(i, 4))
      found.emplace_back(each.distance, each.column);
    EXPECT_EQ(found, expected);
  }
  EXPECT_EQ(comparison.nearest(0, 100).size(), 24U);
  EXPECT_EQ(Comparison(records, records).nearest(0, 100).size(), 25U);
  EXPECT_ERROR(comparison.row(25), "there is no row 25");
}

TEST(Comparison, WarnsOfFalseZerosOnlyBetweenComparedRecords) {
  const auto warns = [](const std::string& rows, const std::string& columns) {
    Notes notes;
    const Comparison comparison(records_in(rows), records_in(columns), {Metric::cluster}, &notes);
    return has_topic(notes, "false zero");
  };
  EXPECT_TRUE(warns("(A,B); ((A),B);", "(B,A);"));
  EXPECT_TRUE(warns("(B,A);", "(A,B); ((A),B);"));
  EXPECT_FALSE(warns("(A,B); ((A),B);", "(A,C);"));
  EXPECT_FALSE(warns("(A,B);", "(B,A);"));
}

TEST(Comparison, KnowsAHybridLeafByItsName) {
  const auto warns = [](const std::string& text) {
    Notes notes;
    const Comparison comparison(records_in(text), {Metric::extended_mu}, &notes);
    return has_topic(notes, "different names");
  };
  EXPECT_FALSE(warns("((A#H1,B),#H1); (A,B);"));
  EXPECT_TRUE(warns("((A#H1,B),#H1); ((C#H1,B),#H1);"));
}

TEST(Profiler, ASavedVocabularyKeepsItsIds) {
  const std::vector<Record> records = varied_records(6, 20);
  for (const std::string& name : metric_names()) {
    Profiler first(metric_named(name));
    std::vector<Profile> profiles;
    profiles.reserve(records.size());
    for (const Record& record : records) profiles.push_back(first.add(record.network));
    SubtreeTable saved;
    for (SubtreeId id = 0; id < first.classes().size(); ++id) {
      const SubtreeTable& classes = first.classes();
      ASSERT_EQ(classes.is_leaf(id) ? saved.add_leaf(classes.name(id))
                                    : saved.add_interior(classes.children(id)),
                id);
    }
    Profiler second(metric_named(name), saved);
    for (std::size_t i = records.size(); i-- > 0;)
      EXPECT_EQ(second.add(records[i].network), profiles[i]);
    EXPECT_GE(second.add(parse("(new,A);")).back().id, saved.size());
  }
}

}  // namespace
}  // namespace mulfold
