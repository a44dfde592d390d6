#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

enum class Style : std::uint8_t {
  /// Huber and Moulton's: no vertex of the tree has one child, parallel arcs stay, and a hybrid
  /// is a vertex of its own.
  phylo,
  /// The paper's (section 5): one vertex for each label, one arc for each pair of labels.
  quotient,
};

/// In the order of the enumeration. Constant time.
[[nodiscard]] std::vector<std::string> style_names();

/// Constant time. Throws `Error` unless the name is one of `style_names()`.
[[nodiscard]] Style style_named(std::string_view name);

struct FoldOptions {
  Style style = Style::phylo;
  /// No hybrid gets more than two parents; see `binary_hybrids`.
  bool binary = false;
  /// Identical sibling subtrees count once, from the leaves up.
  bool merge_siblings = false;
};

/// Merges vertices with the same subtree. A network gives the folding of its unfolding, which is
/// not built. Linear time, apart from sorting each vertex's children.
///
/// Children keep the order of the first copy. A length is the mean over the copies that have one.
/// A support or an interior name stays where all copies agree. Gamma is dropped, with a warning.
/// Throws `Error` for a leaf without a name.
[[nodiscard]] Network fold(Network network, const FoldOptions& options = {},
                           Notes* notes = nullptr);

struct UnfoldOptions {
  Style style = Style::phylo;
  /// The most vertices in the tree.
  std::uint64_t max_size = 100'000'000;
};

/// The tree with one vertex for each path from the root, in time linear in input and output.
/// Throws `Error`, with the exact size and before building anything, above `max_size`.
[[nodiscard]] Network unfold(const Network& network, const UnfoldOptions& options = {},
                             Notes* notes = nullptr);

/// The exact number of vertices of the unfolding, in decimal. O(m) additions of big integers.
[[nodiscard]] std::string unfolded_size(const Network& network, Style style = Style::phylo);

}  // namespace mulfold
