#pragma once

#include <span>

#include "mulfold/codes/encode.hpp"

// Sequences, steps and Phylo2Vec vectors, in which each vertex has a number of its own.

namespace mulfold {

/// Numbers the vertices from 0, leaves first and children before parents, so that isomorphic
/// networks become equal, and gives the code its leaves' names. Where the code needs no more, only
/// the leaves' numbers are set. Costs and throws as `label` and `frozen_order`.
[[nodiscard]] Column<Vertex> number_vertices(const Network& network, const EncodeOptions& options,
                                             Code& code);

/// The name of each of a code's n leaves. Sets the table in `columns`.
[[nodiscard]] Column<NameId> name_leaves(const Code& code, Label n, NetworkColumns& columns);

/// Throws `CodeError` with `this KIND belongs to no ...: ` before the fault's text.
[[noreturn]] void refuse_code(const Code& code, const CodeFault& fault);

void add_sequence(const Network& network, std::span<const Vertex> numbers, Code& code);
[[nodiscard]] Network decode_sequence(const Code& code);

/// The network must be binary. O(n + r log r).
[[nodiscard]] Column<std::uint32_t> steps_of(const Network& network,
                                             std::span<const Vertex> numbers);

/// The steps must be within their bounds. The code gives the names.
[[nodiscard]] Network network_of_steps(std::span<const std::uint32_t> steps, const Code& code);

/// Both are for a tree, and take O(n log n).
[[nodiscard]] Column<std::uint32_t> phylo2vec_of_steps(Column<std::uint32_t> steps);
[[nodiscard]] Column<std::uint32_t> steps_of_phylo2vec(std::span<const std::uint32_t> entries);

/// For steps and Phylo2Vec vectors.
[[nodiscard]] Network decode_flat(const Code& code);

/// The arcs of a binary network, and one above its root, are numbered as the steps make them.
/// A step that divides an arc leaves its number to the lower part.
namespace step_arcs {

/// The arc into leaf i, from 0. The arc above the vertex that was made with it is the next.
constexpr std::uint32_t of_leaf(std::uint32_t i) { return i == 0 ? 0 : 2 * i - 1; }

/// The arc that reticulation j, from 0, adds. The next two are those above its tail and its head.
constexpr std::uint32_t of_join(std::uint32_t leaves, std::uint32_t j) {
  return 2 * leaves - 1 + 3 * j;
}

}  // namespace step_arcs
}  // namespace mulfold
