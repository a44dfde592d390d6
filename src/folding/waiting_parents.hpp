#pragma once

#include "core/scratch.hpp"
#include "mulfold/core/subtree_table.hpp"

namespace mulfold {

/// Tells which subtrees of a table, which is not empty, become ready as their children get labels.
/// That goes all over a large table, so what one step needs lies together.
class WaitingParents {
 public:
  explicit WaitingParents(const SubtreeTable& table)
      : subtrees_(table.size()), more_(all_children(table).size() + 1) {
    const std::span<const SubtreeId> heads = all_children(table);
    // Each subtree marks its first arc. A loop over arcs is faster than one over each one's
    // children.
    Scratch<SubtreeId> tail_from(heads.size() + 1, 0);
    for (SubtreeId id = 0, count = table.size(); id < count; ++id) {
      const auto children = table.children(id);
      subtrees_[id] = {{no_subtree, 0}, static_cast<std::uint32_t>(children.size()), 0};
      tail_from[children.data() - heads.data()] = id;
    }
    more_[0] = {no_subtree, 0};
    std::uint32_t next = 1, tail = 0;
    for (std::size_t arc = 0; arc < heads.size(); ++arc) {
      tail = std::max(tail, tail_from[arc]);
      Link& link = subtrees_[heads[arc]].parents;
      const auto has_parent = static_cast<std::uint32_t>(link.parent != no_subtree);
      more_[next] = link;
      link = {tail, next * has_parent};
      next += has_parent;
    }
  }

  /// Calls `visit(parent, is_ready, memo)` for each arc into the child. A parent's memo is a number
  /// for the caller to keep, at first 0.
  template <class Visit>
  void release(SubtreeId child, Visit visit) {
    Link link = subtrees_[child].parents;
    for (; link.parent != no_subtree; link = more_[link.next]) {
      Subtree& parent = subtrees_[link.parent];
      visit(link.parent, --parent.children_left == 0, parent.memo);
    }
  }

  [[nodiscard]] std::uint32_t memo(SubtreeId id) const { return subtrees_[id].memo; }

  /// The steps of `release`, for the 24 subtrees that come next.
  [[gnu::always_inline]] void prefetch(const SubtreeId* next) const {
    prefetch_own(next[23]);
    prefetch_parent(next[15]);
    __builtin_prefetch(&more_[subtrees_[next[15]].parents.next]);
    const Link second = more_[subtrees_[next[7]].parents.next];
    __builtin_prefetch(&more_[second.next]);
    prefetch_own(std::min(second.parent, static_cast<SubtreeId>(subtrees_.size() - 1)));
  }

  /// The same in two steps, for one subtree.
  [[gnu::always_inline]] void prefetch_own(SubtreeId id) const {
    __builtin_prefetch(&subtrees_[id]);
  }
  [[gnu::always_inline]] void prefetch_parent(SubtreeId id) const {
    prefetch_own(
        std::min(subtrees_[id].parents.parent, static_cast<SubtreeId>(subtrees_.size() - 1)));
  }

 private:
  /// A list of parents. It ends with the first entry of `more_`.
  struct Link {
    SubtreeId parent;
    std::uint32_t next;
  };

  struct Subtree {
    Link parents;
    std::uint32_t children_left;
    std::uint32_t memo;
  };

  static std::span<const SubtreeId> all_children(const SubtreeTable& table) {
    const auto last = table.children(table.size() - 1);
    return {table.children(0).data(), last.data() + last.size()};
  }

  Scratch<Subtree> subtrees_;
  Scratch<Link> more_;
};

}  // namespace mulfold
