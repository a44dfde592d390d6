#pragma once

#include "codes/distinct_blocks.hpp"

namespace mulfold {

/// The blocks of an expanding code in the order of their labels, or why it is not expanding.
[[nodiscard]] std::variant<DistinctBlocks, CodeFault> expanding_blocks(const Code& code);

/// For each label, the number of distinct blocks that hold it, if none holds it twice.
[[nodiscard]] Column<std::uint32_t> holders_of_labels(const DistinctBlocks& blocks);

}  // namespace mulfold
