#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "mulfold/core/column.hpp"
#include "mulfold/core/hash_index.hpp"
#include "mulfold/core/names.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

using ClassId = std::uint32_t;

inline constexpr ClassId no_class = UINT32_MAX;

/// What to ignore when vertices are compared.
struct ClassRules {
  /// Children of one class count once.
  bool merge_siblings = false;
  /// A vertex with one child, after merging, is in its child's class.
  bool suppress_unary = false;
};

/// Gives each vertex the identity of what lies below it. Two vertices are in one class exactly
/// when their unfoldings are isomorphic (Lemma 2.1), in one network or in several.
///
/// Invariants:
/// - A class is a leaf's name, or a non-empty multiset of earlier classes.
/// - Ids are dense, in the order in which the classes were first seen.
/// - Classes are compared exactly; a hash only finds the candidates.
class ClassTable {
 public:
  /// The class of each vertex. Expected linear time, apart from sorting each vertex's children.
  /// Throws `Error` for a leaf without a name.
  Column<ClassId> add(const Network& network, ClassRules rules = {});

  /// Throws `Error` if the name is empty.
  ClassId add_leaf(std::string_view name);

  /// Throws `Error` unless `children` are one or more known classes, ascending.
  ClassId add_interior(std::span<const ClassId> children);

  [[nodiscard]] ClassId size() const { return size_; }

  /// Ascending, with repeats.
  [[nodiscard]] std::span<const ClassId> children(ClassId id) const {
    return {children_.data() + first_child_[id], first_child_[id + 1] - first_child_[id]};
  }

  [[nodiscard]] bool is_leaf(ClassId id) const { return name_[id] != no_name; }

  /// Name ids are those of the first network added, extended by later names.
  [[nodiscard]] const Names& names() const { return names_.names(); }
  [[nodiscard]] NameId name_id(ClassId id) const { return name_[id]; }
  [[nodiscard]] std::string_view name(ClassId id) const { return names()[name_[id]]; }

 private:
  /// The first class whose last child a class is. Most classes are found here, near their
  /// children in memory, and only the others go into `index_`.
  struct FirstParent {
    ClassId id;
    /// Its other child if it has two, or else `no_class`.
    ClassId sibling;
  };

  void make_room(std::size_t classes, std::size_t arcs);
  ClassId new_class(NameId name, std::span<const ClassId> children);
  ClassId interior_class(std::span<const ClassId> children);
  ClassId vertex_class(const Network& network, Vertex v, std::span<const ClassId> classes,
                       ClassRules rules, Column<ClassId>& scratch);
  Vertex add_leaves(const Network& network, Vertex v, std::span<ClassId> classes);
  Vertex add_pairs(const Network& network, Vertex v, std::span<ClassId> classes);

  NameTable names_;
  Column<ClassId> class_of_name_;
  /// The columns are longer than this, so that loops can write without checking.
  ClassId size_ = 0;
  Column<NameId> name_;
  Column<std::uint32_t> first_child_{0};
  Column<ClassId> children_;
  Column<FirstParent> first_parent_;
  detail::HashIndex index_;
};

}  // namespace mulfold
