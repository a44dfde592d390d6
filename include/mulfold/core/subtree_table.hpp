#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "mulfold/core/column.hpp"
#include "mulfold/core/hash_index.hpp"
#include "mulfold/core/names.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

using SubtreeId = std::uint32_t;

inline constexpr SubtreeId no_subtree = UINT32_MAX;

/// What to ignore when subtrees are compared.
struct SubtreeRules {
  /// Children with the same subtree count once.
  bool merge_siblings = false;
  /// A vertex with one child, after merging, has its child's subtree.
  bool suppress_unary = false;
};

/// Gives each distinct subtree an id. Two vertices, of one network or of several, have the same
/// subtree exactly when their unfoldings are isomorphic (Lemma 2.1).
///
/// Invariants:
/// - A subtree is a leaf's name, or a non-empty multiset of earlier subtrees.
/// - Ids are dense, in the order in which the subtrees were first seen.
/// - Subtrees are compared exactly; a hash only finds the candidates.
class SubtreeTable {
 public:
  /// The subtree of each vertex. Expected linear time, apart from sorting each vertex's children.
  /// Throws `Error` for a leaf without a name.
  Column<SubtreeId> add(const Network& network, SubtreeRules rules = {});

  /// Linear in the name. Throws `Error` if it is empty.
  SubtreeId add_leaf(std::string_view name);

  /// Linear time. Throws `Error` unless `children` are one or more known subtrees, ascending.
  SubtreeId add_interior(std::span<const SubtreeId> children);

  [[nodiscard]] SubtreeId size() const { return size_; }

  /// Ascending, with repeats.
  [[nodiscard]] std::span<const SubtreeId> children(SubtreeId id) const {
    return {children_.data() + first_child_[id], first_child_[id + 1] - first_child_[id]};
  }

  [[nodiscard]] bool is_leaf(SubtreeId id) const { return name_[id] != no_name; }

  /// Name ids are those of the first network added, extended by later names.
  [[nodiscard]] const Names& names() const { return names_.names(); }
  [[nodiscard]] NameId name_id(SubtreeId id) const { return name_[id]; }
  [[nodiscard]] std::string_view name(SubtreeId id) const { return names()[name_[id]]; }

 private:
  /// The first subtree that has this one as its last child. Most are found here, near their
  /// children in memory, and only the others go into `index_`.
  struct FirstParent {
    SubtreeId id;
    /// Its other child if it has two, or else `no_subtree`.
    SubtreeId sibling;
  };

  void make_room(std::size_t subtrees, std::size_t arcs);
  SubtreeId new_subtree(NameId name, std::span<const SubtreeId> children);
  SubtreeId interior_subtree(std::span<const SubtreeId> children);
  SubtreeId vertex_subtree(const Network& network, Vertex v, std::span<const SubtreeId> subtrees,
                           SubtreeRules rules, Column<SubtreeId>& scratch);
  Vertex add_usual(const Network& network, Vertex start, std::span<SubtreeId> subtrees,
                   SubtreeRules rules);

  NameTable names_;
  Column<SubtreeId> subtree_of_name_;
  /// The columns are longer than this, so that loops can write without checking.
  SubtreeId size_ = 0;
  Column<NameId> name_;
  Column<std::uint32_t> first_child_{0};
  Column<SubtreeId> children_;
  Column<FirstParent> first_parent_;
  detail::HashIndex index_;
};

/// These are the names in 0.1.0.
using ClassId = SubtreeId;
using ClassRules = SubtreeRules;
using ClassTable = SubtreeTable;
inline constexpr SubtreeId no_class = no_subtree;

}  // namespace mulfold
