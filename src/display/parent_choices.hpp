#pragma once

#include <span>
#include <vector>

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// By vertex: the one arc into it that is kept.
using Switching = Column<Arc>;

/// The arcs that each vertex can keep, in the order that `major_tree` prefers. Of parallel arcs
/// there is only the first, since the others give the same topology.
class ParentChoices {
 public:
  /// O(m log m). Warns of a hybrid whose two best arcs are equal.
  explicit ParentChoices(const Network& network, Notes* notes = nullptr);

  [[nodiscard]] std::span<const Arc> operator[](Vertex v) const {
    return {arcs_.data() + starts_[v], starts_[v + 1] - starts_[v]};
  }

  /// Every vertex keeps its first choice.
  [[nodiscard]] Switching major() const;

 private:
  Column<Arc> arcs_, starts_{0};
};

/// The tree that is displayed, in linear time.
[[nodiscard]] Network tree_of_switching(const Network& network, const Switching& kept);

}  // namespace mulfold
