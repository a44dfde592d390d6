#include "naive/block_conditions.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace naive {
namespace {

int label_of(const Cover& cover, std::size_t block) {
  return cover.leaves + 1 + static_cast<int>(block);
}

int occurrences(const Cover& cover, int label) {
  int count = 0;
  for (const auto& block : cover.blocks) count += static_cast<int>(block.count(label));
  return count;
}

// Whether a chain that goes on from this block comes to one that holds x.
bool chain_meets(const Cover& cover, std::size_t from, int x) {
  for (std::size_t i = 0; i < cover.blocks.size(); ++i) {
    if (!cover.blocks[i].contains(label_of(cover, from))) continue;
    if (cover.blocks[i].contains(x) || chain_meets(cover, i, x)) return true;
  }
  return false;
}

bool reduce_once(Cover& cover) {
  const auto is_leaf = [&](int x) { return x <= cover.leaves; };
  const auto is_above_leaf = [&](int y) {
    if (is_leaf(y) || occurrences(cover, y) < 2) return false;
    const auto& block = cover.blocks[y - cover.leaves - 1];
    return block.size() == 1 && is_leaf(*block.begin());
  };
  for (std::size_t i = 0; i < cover.blocks.size(); ++i) {
    std::multiset<int>& block = cover.blocks[i];
    if (block.size() != 1 || occurrences(cover, label_of(cover, i)) != 1) continue;
    for (std::multiset<int>& other : cover.blocks) {
      if (other.erase(label_of(cover, i)) != 0) other.merge(block);
    }
    return true;
  }
  for (std::multiset<int>& block : cover.blocks) {
    if (block.size() < 2 || !is_leaf(*block.begin())) continue;
    for (auto other = std::next(block.begin()); other != block.end(); ++other) {
      if (!is_leaf(*other) && !is_above_leaf(*other)) continue;
      block.erase(other);
      return true;
    }
  }
  return false;
}

}  // namespace

bool is_normal_cover(const Cover& cover) {
  for (std::size_t i = 0; i < cover.blocks.size(); ++i) {
    const std::multiset<int>& block = cover.blocks[i];
    if (std::ranges::none_of(block, [&](int x) { return occurrences(cover, x) == 1; }) ||
        std::ranges::any_of(block, [&](int x) { return chain_meets(cover, i, x); })) {
      return false;
    }
  }
  return true;
}

bool is_orchard_cover(Cover cover) {
  while (reduce_once(cover)) {
  }
  for (int x = 1; x < label_of(cover, cover.blocks.size()); ++x) {
    if (occurrences(cover, x) > 1) return false;
  }
  return true;
}

Matching stacked(const Matching& top, const Matching& middle, const Matching& bottom) {
  const int n = static_cast<int>(top.size()) + 1;
  std::vector<int> component(8 * top.size() + 4);
  std::iota(component.begin(), component.end(), 0);
  const auto draw = [&](const Matching& diagram, int row_of_leaves, int row_of_others) {
    const auto at = [&](int x) {
      return component[4 * x + (x <= n ? row_of_leaves : row_of_others)];
    };
    for (const std::set<int>& pair : diagram)
      std::ranges::replace(component, at(*pair.begin()), at(*pair.rbegin()));
  };
  draw(top, 0, 1);
  draw(middle, 2, 1);
  draw(bottom, 2, 3);
  std::map<int, std::set<int>> ends;
  for (int x = 1; x <= 2 * n - 2; ++x) ends[component[4 * x + (x <= n ? 0 : 3)]].insert(x);
  Matching result;
  for (const auto& [id, pair] : ends) result.insert(pair);
  return result;
}

}  // namespace naive
