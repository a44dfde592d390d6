#include <algorithm>
#include <numeric>

#include "codes/distinct_blocks.hpp"
#include "mulfold/codes/check.hpp"

namespace mulfold {
namespace {

Count elements_above(const DistinctBlocks& blocks, Label label) {
  Count elements;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const Block block = blocks[i];
    elements.add(blocks.count(i),
                 block.end() - std::upper_bound(block.begin(), block.end(), label));
  }
  return elements;
}

// n(P, Pi), the element at position |P| + 1 - |Pi|: the first with fewer than |Pi| above it.
Label largest_leaf_label(const DistinctBlocks& blocks) {
  Count block_count;
  for (std::size_t i = 0; i < blocks.size(); ++i) block_count.add(blocks.count(i));
  Label low = 1;
  for (Label high = blocks.max_label(); low < high;) {
    const Label middle = std::midpoint(low, high);
    if (elements_above(blocks, middle) < block_count) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

void sort_blocks(DistinctBlocks& blocks, const Ordering& order) {
  Column<std::uint32_t> sorted(blocks.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  // Unlike `std::sort`, this stays within the range even if a caller's order is not one.
  std::stable_sort(sorted.begin(), sorted.end(), [&](std::uint32_t a, std::uint32_t b) {
    return order.before(blocks[a], blocks[b]);
  });
  blocks.reorder(sorted);
}

}  // namespace

std::optional<CodeFault> why_not_by_theorem(const Code& partition) {
  if (partition.kind() != CodeKind::partition || !partition.order().is_labeling_consistent()) {
    throw Error("Theorem 4.3 is about partitions under a labeling-consistent ordering");
  }
  if (auto fault = find_gap(partition, "(i)")) return fault;
  DistinctBlocks blocks(partition);
  sort_blocks(blocks, partition.order());
  const Label expected = blocks.max_label() + 1 - largest_leaf_label(blocks);
  if (blocks.size() != expected) {
    return code_fault(partition, "(ii)", {},
                      "k is " + std::to_string(blocks.size()) + ", but max(P) - n + 1 is " +
                          std::to_string(expected));
  }
  if (auto fault = blocks.find_wrong_count("(iii)")) return fault;
  return blocks.find_early_block("(iv)");
}

}  // namespace mulfold
