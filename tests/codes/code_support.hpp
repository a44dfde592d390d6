#pragma once

#include <gtest/gtest.h>

#include "mulfold/codes/check.hpp"
#include "mulfold/codes/encode.hpp"
#include "mulfold/io/codes.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/io/reader.hpp"
#include "naive/codes.hpp"
#include "support/samples.hpp"

namespace mulfold {

/// Repeats are written out, and the blocks are not in the order of their labels.
inline Code code_of_blocks(const naive::Partition& blocks, CodeKind kind,
                           const Ordering& order = {}) {
  Code code(kind, order);
  for (const naive::Multiset& block : blocks)
    code.add_block(std::vector(block.begin(), block.end()));
  return code;
}

inline naive::Partition blocks_of_code(const Code& code) {
  naive::Partition blocks;
  for (std::size_t i = 0; i < code.size(); ++i) {
    for (auto copies = code.count(i).small().value_or(0); copies != 0; --copies) {
      blocks.emplace(code.block(i).begin(), code.block(i).end());
    }
  }
  return blocks;
}

inline Code partition_from(std::string_view text) { return parse_code(text, CodeKind::partition); }

}  // namespace mulfold
