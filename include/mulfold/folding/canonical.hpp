#pragma once

#include "mulfold/core/network.hpp"

namespace mulfold {

struct CanonicalForm {
  /// The same vertices with the same numbers, without values, tags or interior names. Isomorphic
  /// networks, walked from the root in the order of their children, look exactly alike.
  Network network;
  /// If so, another version or build of nauty may order the children differently.
  bool used_nauty = false;
};

/// Puts each vertex's children in a canonical order: by their labels from Algorithm 1, under
/// `antilex` with the names sorted bytewise. Ties among hybrids and their ancestors are broken by
/// their parents as well, and what symmetry is left after that goes to nauty.
///
/// O(m log m) for m arcs of a tree or labelable network, and O(m log^2 m) for any network that
/// does not need nauty. Safe on any thread. Throws `Error` for a leaf without a name, and if
/// nauty's search passes its budget.
[[nodiscard]] CanonicalForm canonical_form(const Network& network);

/// Whether a bijection of the vertices keeps the leaves' names and the number of arcs between any
/// two. Exact. Values and interior names do not count. Costs and throws as `canonical_form`.
[[nodiscard]] bool isomorphic(const Network& a, const Network& b);

}  // namespace mulfold
