#pragma once

#include <variant>

#include "codes/distinct_blocks.hpp"

namespace mulfold {

/// The classes of the tree or network that a code belongs to: leaves 1..n, and then the blocks.
struct LabeledBlocks {
  Label n;
  DistinctBlocks blocks;
};

/// Algorithm 2 on distinct blocks instead of vertices, adapted to refuse a code that belongs to
/// nothing (Remark 3.4). O(m log m) for m labels, and an addition of counts for each.
[[nodiscard]] std::variant<LabeledBlocks, CodeFault> label_blocks(const Code& code);

}  // namespace mulfold
