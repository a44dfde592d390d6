#include <algorithm>

#include "codes/distinct_blocks.hpp"

namespace mulfold {
namespace {

// Neighbors in the tree have labels far apart, so a walk from the root would wait for memory at
// each step. Instead the sizes of the subtrees say where each vertex goes, and the blocks are
// taken in their order. One copy of each subtree is made that way, and the others are copied.
class TreeBuilder {
 public:
  TreeBuilder(const DistinctBlocks& blocks, std::span<const NameId> leaf_names,
              NetworkColumns& tree)
      : n_(blocks.leaf_count()), blocks_(blocks), leaf_names_(leaf_names), tree_(tree) {}

  void build() {
    measure();
    const Vertex size = subtrees_.empty() ? 1 : subtrees_.back().size;
    tree_.name.resize(size);
    tree_.first_arc.resize(std::size_t{size} + 1);
    tree_.head.resize(size - 1);
    place(n_ + blocks_.size(), {0, 0});
    for (std::size_t i = blocks_.size(); i-- > 0;) {
      if (i >= ahead) prefetch(i - ahead);
      make_vertex(i);
    }
    // A subtree is whole once the smaller ones inside it have been copied.
    std::sort(copies_.begin(), copies_.end(),
              [](const Copy& a, const Copy& b) { return a.from.size < b.from.size; });
    for (const Copy& copy : copies_) make_copy(copy);
  }

 private:
  static constexpr std::size_t ahead = 16;

  /// Where a subtree's vertices and arcs begin.
  struct Start {
    Vertex vertex;
    Arc arc;
  };
  struct Subtree {
    Vertex size;
    Start start;
  };
  struct Copy {
    Subtree from;
    Start to;
  };

  void measure() {
    subtrees_.resize(blocks_.size());
    for (std::size_t i = 0; i < blocks_.size(); ++i) {
      if (i + 2 * ahead < blocks_.size()) {
        for (const Label label : {blocks_[i + 2 * ahead].front(), blocks_[i + 2 * ahead].back()})
          __builtin_prefetch(&subtrees_[std::max(label, n_ + 1) - n_ - 1]);
      }
      Vertex size = 1;
      for (const Label label : blocks_[i]) size += label <= n_ ? 1 : subtrees_[label - n_ - 1].size;
      subtrees_[i] = {size, {no_vertex, 0}};
    }
  }

  [[gnu::always_inline]] void prefetch(std::size_t i) const {
    const Subtree& subtree = subtrees_[i];
    for (const Label label : {blocks_[i].front(), blocks_[i].back()}) {
      __builtin_prefetch(&leaf_names_[std::min(label, n_) - 1]);
      __builtin_prefetch(&subtrees_[std::max(label, n_ + 1) - n_ - 1]);
    }
    if (subtree.start.vertex == no_vertex) return;
    __builtin_prefetch(&tree_.name[subtree.start.vertex + subtree.size - 1]);
    __builtin_prefetch(&tree_.first_arc[subtree.start.vertex + subtree.size]);
    __builtin_prefetch(&tree_.head[subtree.start.arc + subtree.size - 2]);
  }

  // Returns the size of the subtree.
  Vertex place(Label label, Start at) {
    if (label <= n_) {
      tree_.name[at.vertex] = leaf_names_[label - 1];
      tree_.first_arc[at.vertex + 1] = at.arc;
      return 1;
    }
    Subtree& subtree = subtrees_[label - n_ - 1];
    if (subtree.start.vertex == no_vertex) {
      subtree.start = at;
    } else {
      copies_.push_back({subtree, at});
    }
    return subtree.size;
  }

  void make_vertex(std::size_t i) {
    Start at = subtrees_[i].start;
    Arc arc = at.arc + subtrees_[i].size - 1 - blocks_[i].size();
    for (const Label label : blocks_[i]) {
      const Vertex size = place(label, at);
      at = {at.vertex + size, at.arc + size - 1};
      tree_.head[arc++] = at.vertex - 1;
    }
    tree_.name[at.vertex] = no_name;
    tree_.first_arc[at.vertex + 1] = arc;
  }

  void make_copy(const Copy& copy) {
    const Start from = copy.from.start;
    const Start to = copy.to;
    for (Vertex i = 0; i < copy.from.size; ++i) {
      tree_.name[to.vertex + i] = tree_.name[from.vertex + i];
      tree_.first_arc[to.vertex + i + 1] = tree_.first_arc[from.vertex + i + 1] - from.arc + to.arc;
    }
    for (Arc i = 0; i + 1 < copy.from.size; ++i) {
      tree_.head[to.arc + i] = tree_.head[from.arc + i] - from.vertex + to.vertex;
    }
  }

  Label n_;
  const DistinctBlocks& blocks_;
  std::span<const NameId> leaf_names_;
  NetworkColumns& tree_;
  Column<Subtree> subtrees_;
  Column<Copy> copies_;
};

}  // namespace

void build_tree(const DistinctBlocks& blocks, std::span<const NameId> leaf_names,
                NetworkColumns& tree) {
  TreeBuilder(blocks, leaf_names, tree).build();
}

}  // namespace mulfold
