#include "naive/codes.hpp"

#include <algorithm>
#include <map>

namespace naive {
namespace {

Multiset elements_of(const Partition& partition) {
  Multiset elements;
  for (const Multiset& block : partition) elements.insert(block.begin(), block.end());
  return elements;
}

std::uint64_t n_of(const Partition& partition) {
  const Multiset elements = elements_of(partition);
  return *std::next(elements.begin(), static_cast<long>(elements.size() - partition.size()));
}

bool has_no_gap(const Multiset& elements) {
  return std::set(elements.begin(), elements.end()).size() == *elements.rbegin();
}

std::set<Partition> with_one_more(const std::set<Partition>& partitions, bool is_new_label) {
  std::set<Partition> result;
  for (const Partition& partition : partitions) {
    const std::uint64_t label = *elements_of(partition).rbegin() + (is_new_label ? 1 : 0);
    Partition alone = partition;
    alone.insert(Multiset{label});
    result.insert(alone);
    for (Multiset block : partition) {
      Partition joined = partition;
      joined.erase(joined.find(block));
      block.insert(label);
      joined.insert(block);
      result.insert(joined);
    }
  }
  return result;
}

}  // namespace

Partition blocks_of(const Graph& graph, const Before& before) {
  const std::vector<std::uint64_t> labels = label(graph, before);
  Partition partition;
  for (const std::vector<int>& children : graph.children) {
    Multiset block;
    for (const int child : children) block.insert(labels[child]);
    if (!block.empty()) partition.insert(block);
  }
  return partition;
}

std::optional<Graph> tree_of(Partition partition, const Before& before) {
  std::uint64_t n = n_of(partition);
  Graph tree;
  std::multimap<std::uint64_t, int> roots;
  for (const std::uint64_t x : elements_of(partition)) {
    if (x <= n) roots.emplace(x, tree.add({}, std::to_string(x)));
  }
  while (!partition.empty()) {
    std::optional<Multiset> least;
    for (const Multiset& block : partition) {
      const auto is_there = [&](std::uint64_t x) { return block.count(x) <= roots.count(x); };
      if (std::ranges::all_of(block, is_there) && (!least || before(block, *least))) least = block;
    }
    if (!least) return std::nullopt;
    ++n;
    for (std::size_t copies = partition.erase(*least); copies != 0; --copies) {
      std::vector<int> children;
      for (const std::uint64_t x : *least) {
        if (!roots.contains(x)) return std::nullopt;
        children.push_back(roots.extract(x).mapped());
      }
      tree.root = roots.emplace(n, tree.add(children))->second;
    }
  }
  return roots.size() == 1 ? std::optional(tree) : std::nullopt;
}

bool passes_printed_theorem(const Partition& partition) {
  const Multiset elements = elements_of(partition);
  const std::set<Multiset, Before> distinct(partition.begin(), partition.end(),
                                            ordering("antilex"));
  std::uint64_t label = n_of(partition);
  if (!has_no_gap(elements) || distinct.size() != *elements.rbegin() - label) return false;
  return std::ranges::all_of(distinct, [&](const Multiset& block) {
    ++label;
    return elements.count(label) == partition.count(block) && *block.rbegin() < label;
  });
}

bool is_expanding_cover(const Partition& cover) {
  for (const Multiset& block : cover) {
    if (cover.count(block) > 1 || std::ranges::adjacent_find(block) != block.end()) return false;
  }
  const Multiset elements = elements_of(cover);
  if (!has_no_gap(elements) || *elements.rbegin() < cover.size()) return false;
  const std::uint64_t n = *elements.rbegin() - cover.size() + 1;
  for (std::uint64_t x = 1; x <= n; ++x) {
    if (elements.count(x) != 1) return false;
  }
  for (std::uint64_t i = 1; i <= cover.size(); ++i) {
    const auto is_within = [&](const Multiset& block) { return *block.rbegin() <= n + i - 1; };
    if (static_cast<std::uint64_t>(std::ranges::count_if(cover, is_within)) < i) return false;
  }
  return true;
}

std::set<Partition> all_partitions(int size) {
  std::set<Partition> partitions{Partition{Multiset{1}}};
  for (int i = 1; i < size; ++i) {
    std::set<Partition> larger = with_one_more(partitions, false);
    larger.merge(with_one_more(partitions, true));
    partitions = std::move(larger);
  }
  return partitions;
}

}  // namespace naive
