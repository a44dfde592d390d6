#include <gtest/gtest.h>

#include <map>
#include <thread>

#include "core/keyed_sort.hpp"
#include "core/number_text.hpp"
#include "mulfold/core/network_builder.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/io/reader.hpp"
#include "support/samples.hpp"
#include "system/byte_scan.hpp"

namespace mulfold {
namespace {

TEST(SmallRecords, ColumnsOfAllSizesOutliveTheirThread) {
  std::vector<Column<char>> kept;
  const auto fill = [&] {
    for (std::size_t size = 1; size < 4200; size += size < 70 ? 1 : 31) {
      const Column<char> freed(size + 1, 'x');
      kept.emplace_back(size, static_cast<char>(size));
    }
  };
  for (int round = 0; round < 3; ++round) {
    std::thread(fill).join();
    fill();
    for (const Column<char>& column : kept)
      ASSERT_EQ(std::ranges::count(column, static_cast<char>(column.size())), std::ssize(column));
    kept.resize(kept.size() / 2);
  }
}

TEST(SmallRecords, ScansSeeEachByteOfEachSize) {
  const ByteSet comma(",");
  for (std::size_t size = 1; size < 140; ++size) {
    for (std::size_t at = 0; at < size; ++at) {
      std::string text = ',' + std::string(size, 'a') + ',';
      text[at + 1] = ',';
      const std::string_view inside(&text[1], size);
      ASSERT_EQ(count_bytes(inside, comma), 1U);
      ASSERT_EQ(find_byte(inside, comma), at);
      ASSERT_EQ(find_byte(inside, comma, at + 1), size);
    }
  }
}

TEST(SmallRecords, IntegersAreSpelledRight) {
  std::array<char, longest_number> text{};
  for (std::uint64_t value = 0; value < 1100; ++value)
    ASSERT_EQ(std::string(text.data(), put_integer(text.data(), value)), std::to_string(value));
}

TEST(SmallRecords, ShortListsWithTiesAreSorted) {
  support::Random random(1);
  for (std::uint32_t size = 0; size < 20; ++size) {
    std::vector<Keyed> items;
    for (std::uint32_t id = 0; id < size; ++id)
      items.push_back({static_cast<std::uint64_t>(random.below(6)), id});
    const std::vector<Keyed> given = items;
    sort_by_key(items);
    EXPECT_TRUE(std::ranges::is_sorted(items, {}, &Keyed::key));
    EXPECT_TRUE(std::ranges::is_permutation(items, given, {}, &Keyed::id, &Keyed::id));
  }
}

TEST(SmallRecords, NamesGetTheirIdsInOrderHoweverTheyCome) {
  support::Random random(2);
  NameTable table;
  std::map<std::string, NameId> expected{{"", no_name}};
  for (int round = 0; round < 60; ++round) {
    std::vector<std::string> names(1 + random.below(150));
    for (std::string& name : names) {
      // A zero at the end leaves a name's word as it is.
      for (auto size = random.below(12); size != 0; --size) name += "a\0\xFF"[random.below(3)];
    }
    std::vector<NameId> ids(names.size());
    if (round % 3 == 0) {
      std::ranges::transform(names, ids.begin(),
                             [&](const auto& name) { return table.intern(name); });
    } else {
      table.intern_all(std::vector<std::string_view>(names.begin(), names.end()), ids);
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
      ASSERT_EQ(ids[i], expected.emplace(names[i], expected.size()).first->second);
      ASSERT_EQ(table.names()[ids[i]], names[i]);
      ASSERT_EQ(table.find(names[i]), ids[i]);
    }
  }
}

TEST(SmallRecords, RunsOfParenthesesAndNamesOfEachLengthComeBack) {
  for (std::size_t size = 1; size < 140; ++size) {
    const std::string text =
        std::string(size, '(') + std::string(size, 'a') + std::string(size, ')') + ';';
    ASSERT_EQ(to_newick(parse(text)), text);
  }
}

// Each hybrid is written out at its first occurrence, or at one drawn at random.
class WrittenAnyhow {
 public:
  WrittenAnyhow(support::Random& random, bool is_first) : children_(2 + random.below(12)) {
    parents_.resize(children_.size());
    for (Vertex v = 0; v < children_.size(); ++v) {
      for (auto arcs = v == 0 ? 0 : 1 + random.below(4) / 2; arcs != 0; --arcs, ++parents_[v])
        children_[random.below(v)].push_back(v);
      until_written_.push_back(is_first || v == 0 ? 0
                                                  : static_cast<int>(random.below(parents_[v])));
    }
  }

  std::string text(Vertex v) {
    std::string tag = parents_[v] > 1 ? "#H" + std::to_string(v) : "";
    if (until_written_[v]-- != 0) return tag;
    std::string below;
    for (const Vertex child : children_[v])
      below += (below.empty() ? "(" : ",") + text(child) + ':' + std::to_string(v);
    return below + (below.empty() ? "v" : ")v") + std::to_string(v) + tag;
  }

  [[nodiscard]] Network built() const {
    NetworkBuilder builder;
    for (Vertex v = 0; v < children_.size(); ++v) builder.add_vertex('v' + std::to_string(v));
    for (Vertex v = 0; v < children_.size(); ++v) {
      if (parents_[v] > 1) builder.set_tag(v, 'H' + std::to_string(v));
      for (const Vertex child : children_[v]) builder.add_arc(v, child, {static_cast<double>(v)});
    }
    return builder.build();
  }

 private:
  std::vector<std::vector<Vertex>> children_;
  std::vector<unsigned> parents_;
  std::vector<int> until_written_;
};

TEST(SmallRecords, HybridsAreJoinedAsTheBuilderNumbersThem) {
  support::Random random(3);
  for (int round = 0; round < 400; ++round) {
    WrittenAnyhow written(random, round % 2 == 0);
    const Network expected = written.built();
    if (expected.is_tree()) continue;
    const std::string text = written.text(0) + ';';
    const Network network = parse(text);
    ASSERT_EQ(network.columns().first_arc, expected.columns().first_arc) << text;
    ASSERT_EQ(network.columns().head, expected.columns().head) << text;
    ASSERT_EQ(network.columns().length, expected.columns().length) << text;
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      ASSERT_EQ(network.name(v), expected.name(v)) << text;
      ASSERT_EQ(network.tag(v), expected.tag(v)) << text;
    }
  }
}

}  // namespace
}  // namespace mulfold
