#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "mulfold/codes/code.hpp"
#include "mulfold/core/network.hpp"
#include "mulfold/core/taxa.hpp"

namespace mulfold {

/// The most entries in a vector or an array of them, and the most vertices in a decoded tree.
inline constexpr std::uint64_t default_max_code_size = 100'000'000;

struct EncodeOptions {
  /// Without one, the kind's default. A sequence and the flat kinds take no other.
  std::optional<Ordering> order{};
  /// Both number the leaves, as in `LabelOptions`.
  std::shared_ptr<const Taxa> taxa{};
  bool renumber = false;
  /// The most entries in a vector, padding included.
  std::uint64_t max_size = default_max_code_size;
};

/// The blocks of Algorithm 1, in the order of their labels; they keep only the topology and the
/// leaves' names. O(m log m), and for a partition an addition of counts for each arc; nothing is
/// unfolded. Warns if the leaf labels have gaps. Throws `Error` as `label` does, above `max_size`,
/// and, naming the vertices at fault, if the network has no code of this kind.
///
/// A sequence and the flat kinds always close gaps. Where the network is not labelable they take
/// O(m log^2 m) and, for what symmetry is left, a search that throws `Error` beyond its budget.
/// The kind `forest` takes the network as a forest of one tree.
[[nodiscard]] Code encode(const Network& network, CodeKind kind, const EncodeOptions& options = {},
                          Notes* notes = nullptr);

struct DecodeOptions {
  /// For a partition: gives the `quotient` folding of the tree, and does not build the tree.
  bool folded = false;
  /// The most vertices in the tree of a partition.
  std::uint64_t max_size = default_max_code_size;
};

/// Algorithm 2: the tree of a partition or matching, or the labelable network of a cover or vector.
/// Children are in the order of their labels. The cost of `why_not`, and time linear in the result.
/// Warns if `folded` merges identical children. Throws `CodeError` if the code belongs to nothing,
/// and `Error` for `folded` with another kind or, before building the tree, above `max_size`.
///
/// A sequence and steps take linear time, and Phylo2Vec O(n log n). Steps with a join that must be
/// turned, which `encode` never writes, take a search of the arcs above each join: O(m r) at worst.
/// A forest of several trees throws `Error`; see `decode_forest`.
[[nodiscard]] Network decode(const Code& code, const DecodeOptions& options = {},
                             Notes* notes = nullptr);

/// The partition of the trees' blocks under one labeling, and the labels of their roots.
/// Equal exactly for the same trees, in any order. A network stands for its unfolding. Costs and
/// throws as `encode` does for a partition, warns alike, and throws `Error` if there are no trees.
[[nodiscard]] Code encode_forest(std::span<const Network> trees, const EncodeOptions& options = {},
                                 Notes* notes = nullptr);

/// The trees, in the order of their roots' labels. Costs as `decode`. Throws `CodeError` if the
/// code belongs to no forest, and `Error` for another kind or above `max_size` vertices in all.
[[nodiscard]] std::vector<Network> decode_forest(const Code& code,
                                                 std::uint64_t max_size = default_max_code_size);

/// Whether `next` is further along the line of `last`, as the trees of one forest are in
/// `(A,B); (A,C); D;`. Linear in the file's name.
[[nodiscard]] bool is_side_by_side(const Place& last, const Place& next);

}  // namespace mulfold
