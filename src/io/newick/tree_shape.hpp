#pragma once

#include <algorithm>

#include "mulfold/core/network.hpp"

namespace mulfold {

/// Turns parentheses and leaves into the arcs of a tree. The leaves are numbered first, so that
/// later loops can predict what kind of vertex comes next. Interior vertices follow in the order in
/// which they end. It holds only positions, so that a loop can keep it in registers.
class TreeShape {
 public:
  static constexpr std::size_t most_opened = 8;

  /// The columns have room for the most vertices that the text could hold, and as many arcs.
  TreeShape(NetworkColumns& tree, Vertex most_leaves, Column<Vertex>& stacks)
      : first_arc_(tree.first_arc.data()), head_(tree.head.data()), vertex_end_(most_leaves) {
    std::fill_n(first_arc_, std::size_t{most_leaves} + 1, 0);
    stacks = Column<Vertex>(tree.name.size() + 1 + most_opened);
    waiting_ = stacks.data();
    open_ = waiting_ + most_leaves + 1;
  }

  [[nodiscard]] std::size_t depth() const { return depth_; }
  [[nodiscard]] Vertex leaf_count() const { return leaf_count_; }
  [[nodiscard]] Vertex vertex_end() const { return vertex_end_; }

  /// From 0 to `most_opened` parentheses. Their number cannot be predicted, so it writes for all.
  void open(std::size_t count) {
    std::fill_n(open_ + depth_, most_opened, waiting_count_);
    depth_ += count;
  }

  Vertex add_leaf() { return waiting_[waiting_count_++] = leaf_count_++; }

  /// The depth must not be 0.
  Vertex close() {
    const std::size_t first = open_[--depth_];
    const Arc degree = waiting_count_ - first;
    head_[arc_count_] = waiting_[first];
    head_[arc_count_ + 1] = waiting_[first + (degree > 1 ? 1 : 0)];
    if (degree > 2) [[unlikely]]
      std::copy_n(waiting_ + first, degree, head_ + arc_count_);
    first_arc_[vertex_end_ + 1] = arc_count_ += degree;
    waiting_count_ = first + 1;
    return waiting_[first] = vertex_end_++;
  }

 private:
  Arc* first_arc_;
  Vertex* head_;
  // Vertices whose parent has not ended, and where the children of each open '(' start among them.
  Vertex *waiting_, *open_;
  Vertex waiting_count_ = 0, leaf_count_ = 0, vertex_end_;
  Arc arc_count_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace mulfold
