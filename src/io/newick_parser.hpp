#pragma once

#include <string_view>
#include <vector>

#include "io/leaf_namer.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// One place where a hybrid is written.
struct TagOccurrence {
  Vertex vertex;
  std::string_view tag;
  /// Of the vertex's name or tag, in the record's text.
  std::size_t offset;
  std::string_view comments;
};

/// Parses one record, with or without its `;`. Throws `SyntaxError`.
[[nodiscard]] Network parse_newick(std::string_view text, const LeafNamer& namer, Notes* notes);

/// Makes one vertex of all occurrences of each tag in `tree`, which is the text as written.
/// The names of tagged leaves have not yet been through `namer`. Throws `SyntaxError`.
[[nodiscard]] Network join_hybrids(const Network& tree,
                                   const std::vector<TagOccurrence>& occurrences,
                                   const LeafNamer& namer, Notes* notes);

}  // namespace mulfold
