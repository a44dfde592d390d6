#include "codes/distinct_blocks.hpp"

#include <algorithm>
#include <numeric>

#include "core/keyed_sort.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

std::string cite_block(const Code& code, std::size_t i) {
  constexpr std::size_t most_shown = 12;
  const std::string_view brackets = code.kind() == CodeKind::matching ? "()"
                                    : code.kind() == CodeKind::vector ? "[]"
                                                                      : "{}";
  const Block block = code.block(i);
  std::string text(1, brackets[0]);
  for (const Label label : block.first(std::min(block.size() - 1, most_shown))) {
    text += std::to_string(label) + ',';
  }
  if (block.size() - 1 > most_shown) text += "...,";
  return text + std::to_string(block.back()) + brackets[1];
}

std::string cite_times(const Count& count) {
  return count == Count(1) ? "once" : cite_count(count) + " times";
}

// Without gaps, a label fits 32 bits.
std::uint64_t two_largest(Block block) {
  return block.back() << 32U | (block.size() > 1 ? block[block.size() - 2] : 0);
}

bool is_in_antilex_order(const Code& code) {
  const Ordering antilex;
  for (std::size_t i = 1; i < code.size(); ++i) {
    const Block a = code.block(i - 1);
    const Block b = code.block(i);
    if (a.back() >= b.back() && !antilex.before(a, b)) return false;
  }
  return true;
}

}  // namespace

CodeFault code_fault(const Code& code, std::string_view condition, std::optional<std::size_t> block,
                     const std::string& cause) {
  const std::string at = block ? " at block " + cite_block(code, *block) : "";
  return {std::string(condition), block,
          "condition " + std::string(condition) + " fails" + at + ": " + cause};
}

std::string cite_count(const Count& count) {
  constexpr std::size_t longest = 40;
  std::string digits = count.decimal();
  if (digits.size() <= longest) return digits;
  return digits.substr(0, 10) + "..." + digits.substr(digits.size() - 10) + " (" +
         counted(digits.size(), "digit") + ')';
}

std::optional<CodeFault> find_gap(const Code& code, std::string_view condition) {
  if (code.has_gaps()) {
    return code_fault(code, condition, {},
                      "it was made from leaf labels with gaps, so other trees may share it; "
                      "encode again with " +
                          spell::flag("renumber"));
  }
  std::vector<bool> occurs(code.all_labels().size() + 2);
  Label largest = 0;
  for (const Label label : code.all_labels()) {
    if (label < occurs.size()) occurs[label] = true;
    largest = std::max(largest, label);
  }
  Label missing = 1;
  while (occurs[missing]) ++missing;
  if (missing > largest) return std::nullopt;
  std::size_t i = 0;
  while (code.block(i).back() != largest) ++i;
  return code_fault(
      code, condition, i,
      "it holds " + std::to_string(largest) + ", but no block holds " + std::to_string(missing));
}

DistinctBlocks::DistinctBlocks(const Code& code) : code_(&code) {
  if (is_in_antilex_order(code)) {
    positions_.resize(code.size());
    std::iota(positions_.begin(), positions_.end(), 0);
  } else {
    sort_and_merge();
  }
  if (size() != 0) max_label_ = (*this)[size() - 1].back();
}

void DistinctBlocks::sort_and_merge() {
  const Code& code = *code_;
  Column<Keyed> items(code.size());
  for (std::uint32_t i = 0; i < code.size(); ++i) items[i] = {two_largest(code.block(i)), i};
  sort_by_key(items);
  const Ordering antilex;
  for_each_tie(items, [&](std::span<Keyed> run) {
    std::sort(run.begin(), run.end(), [&](const Keyed& a, const Keyed& b) {
      if (antilex.before(code.block(a.id), code.block(b.id))) return true;
      return a.id < b.id && !antilex.before(code.block(b.id), code.block(a.id));
    });
  });
  for (std::size_t i = 0; i < items.size(); ++i) {
    const std::uint32_t id = items[i].id;
    if (i == 0 || items[i - 1].key != items[i].key ||
        antilex.before(code.block(positions_.back()), code.block(id))) {
      positions_.push_back(id);
      continue;
    }
    while (sums_.size() < code.size()) sums_.push_back(code.count(sums_.size()));
    sums_[positions_.back()].add(code.count(id));
  }
}

void DistinctBlocks::reorder(std::span<const std::uint32_t> order) {
  Column<std::uint32_t> positions(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) positions[i] = positions_[order[i]];
  positions_ = std::move(positions);
}

std::optional<CodeFault> DistinctBlocks::find_early_block(std::string_view condition) const {
  const Label n = leaf_count();
  for (std::size_t i = 0; i < size(); ++i) {
    if ((*this)[i].back() <= n + i) continue;
    return fault(condition, i,
                 "with " + counted(n, "leaf label") + " it is next in turn, for label " +
                     std::to_string(n + i + 1) + ", so it cannot hold " +
                     std::to_string((*this)[i].back()));
  }
  return std::nullopt;
}

std::optional<std::size_t> DistinctBlocks::first_wrong_count() const {
  const Label n = leaf_count();
  std::vector<Count> uses(size());
  for (std::size_t i = 0; i < size(); ++i) {
    const Block block = (*this)[i];
    for (std::size_t begin = 0, end = 1; begin < block.size(); begin = end++) {
      while (end < block.size() && block[end] == block[begin]) ++end;
      if (block[begin] <= n) continue;
      const std::size_t child = block[begin] - n - 1;
      uses[child].add(count(i), end - begin);
      // Stopping here keeps one huge count from being copied to every label of its block.
      if (!uses[child].small() && uses[child] > count(child)) return child;
    }
  }
  for (std::size_t i = 0; i + 1 < size(); ++i) {
    if (uses[i] != count(i)) return i;
  }
  return std::nullopt;
}

std::optional<CodeFault> DistinctBlocks::find_wrong_count(std::string_view condition) const {
  if (size() != 0 && count(size() - 1) != Count(1)) {
    return fault(
        condition, size() - 1,
        "it comes last, so it is the root's, but it occurs " + cite_times(count(size() - 1)));
  }
  const std::optional<std::size_t> wrong = first_wrong_count();
  if (!wrong) return std::nullopt;
  const Label label = leaf_count() + 1 + *wrong;
  Count uses;
  for (std::size_t i = 0; i < size(); ++i) {
    uses.add(count(i), std::ranges::count((*this)[i], label));
  }
  return fault(condition, *wrong,
               "it occurs " + cite_times(count(*wrong)) + ", but its label " +
                   std::to_string(label) + " occurs " + cite_times(uses));
}

}  // namespace mulfold
