#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "mulfold/codes/code.hpp"
#include "mulfold/core/network.hpp"
#include "mulfold/core/taxa.hpp"

namespace mulfold {

/// The most entries in a vector or an array of them, and the most vertices in a decoded tree.
inline constexpr std::uint64_t default_max_code_size = 100'000'000;

struct EncodeOptions {
  /// Without one, the kind's default.
  std::optional<Ordering> order{};
  /// These two number the leaves, as in `LabelOptions`.
  std::shared_ptr<const Taxa> taxa{};
  bool renumber = false;
  /// The most entries in a vector, padding included.
  std::uint64_t max_size = default_max_code_size;
};

/// The blocks of Algorithm 1, in the order of their labels. Only the topology and the leaves'
/// names are kept. O(m log m) for m arcs, and for a partition an addition of counts for each;
/// nothing is unfolded. Warns if the leaf labels have gaps.
///
/// Throws `Error`, naming the vertices at fault, if the network has no code of this kind.
[[nodiscard]] Code encode(const Network& network, CodeKind kind, const EncodeOptions& options = {},
                          Notes* notes = nullptr);

struct DecodeOptions {
  /// For a partition: gives the `quotient` folding of the tree, and does not build the tree.
  bool folded = false;
  /// The most vertices in the tree of a partition.
  std::uint64_t max_size = default_max_code_size;
};

/// Algorithm 2: the tree of a partition or matching, or the labelable network of a cover or
/// vector. Children are in the order of their labels. The cost of `why_not`, and time linear
/// in the result. Warns if `folded` merges identical children.
///
/// Throws `CodeError` if the code belongs to nothing, and `Error`, before building the tree,
/// above `max_size`.
[[nodiscard]] Network decode(const Code& code, const DecodeOptions& options = {},
                             Notes* notes = nullptr);

}  // namespace mulfold
