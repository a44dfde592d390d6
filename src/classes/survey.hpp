#pragma once

#include <optional>
#include <utility>

#include "mulfold/core/network.hpp"

namespace mulfold {

/// The vertex that each arc leaves.
[[nodiscard]] Column<Vertex> arc_tails(const Network& network);

/// A network with what several classes ask about it, each found on first use. For one thread.
class Survey : public Network {
 public:
  explicit Survey(const Network& network) : Network(network) {}

  [[nodiscard]] const Column<Vertex>& tails() const;

  /// The vertices that have children, all of which are hybrids. Ascending.
  [[nodiscard]] const Column<Vertex>& omnians() const;

  /// Second, the first leaf that has no name or that of an earlier one, or else `no_vertex`. First,
  /// that earlier one.
  [[nodiscard]] std::pair<Vertex, Vertex> indistinct_leaves() const;

  /// False only if all leaves have names, and no two vertices have the same subtree.
  [[nodiscard]] bool may_have_twins() const;

 private:
  mutable std::optional<Column<Vertex>> tails_, omnians_;
  mutable std::optional<std::pair<Vertex, Vertex>> indistinct_leaves_;
  mutable std::optional<bool> may_have_twins_;
};

}  // namespace mulfold
