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

  /// The columns have room for the most vertices that the text could hold, and as many arcs. The
  /// stack has room for those and `most_opened` more.
  TreeShape(NetworkColumns& tree, Vertex most_leaves, Vertex* stack)
      : first_arc_(tree.first_arc.data()),
        head_(tree.head.data()),
        bottom_(stack),
        top_(stack),
        vertex_end_(most_leaves) {
    std::fill_n(first_arc_, std::size_t{most_leaves} + 1, 0);
  }

  /// Right after a vertex, whether it lies in no parentheses.
  [[nodiscard]] bool is_at_root() const { return top_ == bottom_ + 1; }
  /// It holds `opening` for each parenthesis that is still open.
  [[nodiscard]] const Vertex* stack_end() const { return top_; }
  [[nodiscard]] Vertex leaf_count() const { return leaf_count_; }
  [[nodiscard]] Vertex vertex_end() const { return vertex_end_; }

  /// From 0 to `most_opened` parentheses. Their number cannot be predicted, so it writes for all.
  void open(std::size_t count) {
    std::fill_n(top_, most_opened, opening);
    top_ += count;
  }

  Vertex add_leaf() { return *top_++ = leaf_count_++; }

  /// Not at the root.
  Vertex close() {
    Vertex* first = top_ - 1;
    first -= first[-1] != opening ? 1 : 0;
    head_[arc_count_] = first[0];
    head_[arc_count_ + 1] = top_[-1];
    if (first[-1] != opening) [[unlikely]] {
      while (first[-1] != opening) --first;
      std::copy(first, top_, head_ + arc_count_);
    }
    first_arc_[vertex_end_ + 1] = arc_count_ += top_ - first;
    top_ = first;
    return first[-1] = vertex_end_++;
  }

  static constexpr Vertex opening = no_vertex;

 private:
  Arc* first_arc_;
  Vertex* head_;
  // The stack of open parentheses, each followed by the children that it has so far.
  Vertex *bottom_, *top_;
  Vertex leaf_count_ = 0;
  std::size_t vertex_end_, arc_count_ = 0;
};

}  // namespace mulfold
