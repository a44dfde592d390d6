#include <algorithm>

#include "core/big_int.hpp"
#include "draw/view.hpp"

namespace mulfold::drawing {

std::vector<PartitionBlock> partition_blocks(const ClassTable& table, const Column<Label>& labels) {
  std::vector<BigInt> copies(table.size());
  copies.back() = 1;
  std::vector<PartitionBlock> blocks;
  for (ClassId id = table.size(); id-- > 0;) {
    if (table.is_leaf(id)) continue;
    PartitionBlock block{labels[id], {}, copies[id].str()};
    for (const ClassId child : table.children(id)) {
      copies[child] += copies[id];
      block.elements.push_back(labels[child]);
    }
    std::sort(block.elements.begin(), block.elements.end());
    blocks.push_back(std::move(block));
  }
  std::sort(blocks.begin(), blocks.end(),
            [](const PartitionBlock& a, const PartitionBlock& b) { return a.label < b.label; });
  return blocks;
}

}  // namespace mulfold::drawing
