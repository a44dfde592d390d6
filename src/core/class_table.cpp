#include "mulfold/core/class_table.hpp"

#include <algorithm>

#include "core/hash.hpp"
#include "core/prefetch.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

// Arithmetic, which the compiler does not turn back into a branch.
ClassId either(bool take_first, ClassId first, ClassId second) {
  return second ^ ((first ^ second) & (0U - static_cast<ClassId>(take_first)));
}

template <class T>
void grow_to(Column<T>& column, std::size_t size) {
  if (size > column.size()) column.resize(std::max(size, 2 * column.size()));
}

}  // namespace

void ClassTable::make_room(std::size_t classes, std::size_t arcs) {
  classes += size_;
  arcs += first_child_[size_];
  if (std::max(classes, arcs) > max_network_size) {
    throw Error("there are more than 2^32 - 2 classes, or arcs between them");
  }
  grow_to(name_, classes);
  grow_to(first_parent_, classes);
  grow_to(first_child_, classes + 1);
  grow_to(children_, arcs);
}

ClassId ClassTable::new_class(NameId name, std::span<const ClassId> children) {
  std::uint32_t end = first_child_[size_];
  for (const ClassId child : children) children_[end++] = child;
  first_child_[size_ + 1] = end;
  first_parent_[size_] = {no_class, no_class};
  name_[size_] = name;
  return size_++;
}

ClassId ClassTable::interior_class(std::span<const ClassId> children) {
  const auto is_it = [&](ClassId id) { return std::ranges::equal(this->children(id), children); };
  const ClassId sibling = children.size() == 2 ? children[0] : no_class;
  FirstParent& first = first_parent_[children.back()];
  if (first.id == no_class) {
    first = {size_, sibling};
  } else if (first.sibling == sibling && is_it(first.id)) {
    return first.id;
  } else if (const ClassId id = index_.find_or_add(index_hash(children), size_, is_it);
             id != size_) {
    return id;
  }
  return new_class(no_name, children);
}

ClassId ClassTable::vertex_class(const Network& network, Vertex v, std::span<const ClassId> classes,
                                 ClassRules rules, Column<ClassId>& scratch) {
  if (network.is_leaf(v)) return add_leaf(network.name(v));
  scratch.resize(network.out_degree(v));
  std::ranges::transform(network.children(v), scratch.begin(),
                         [&](Vertex child) { return classes[child]; });
  std::sort(scratch.begin(), scratch.end());
  if (rules.merge_siblings)
    scratch.erase(std::unique(scratch.begin(), scratch.end()), scratch.end());
  return rules.suppress_unary && scratch.size() == 1 ? scratch[0] : interior_class(scratch);
}

// The next two loops do nearly all the work on real trees. Whether a class is new cannot be
// predicted, so they always write it, and count it only if it is. Each returns the first vertex
// that it cannot handle.

Vertex ClassTable::add_leaves(const Network& network, Vertex v, std::span<ClassId> classes) {
  const Arc* first_arc = network.columns().first_arc.data();
  const std::span<const NameId> name_of = network.columns().name;
  const std::uint32_t arcs = first_child_[size_];
  ClassId size = size_;
  for (; v < classes.size() && first_arc[v] == first_arc[v + 1] && name_of[v] != no_name; ++v) {
    __builtin_prefetch(&class_of_name_[ahead_of(name_of, v)]);
    const NameId name = name_of[v];
    const ClassId known = class_of_name_[name];
    classes[v] = class_of_name_[name] = std::min(known, size);
    name_[size] = name;
    first_child_[size + 1] = arcs;
    first_parent_[size] = {no_class, no_class};
    size += known == no_class ? 1 : 0;
  }
  size_ = size;
  return v;
}

Vertex ClassTable::add_pairs(const Network& network, Vertex v, std::span<ClassId> classes) {
  const Arc* first_arc = network.columns().first_arc.data();
  const Vertex* head = network.columns().head.data();
  std::uint32_t arcs = first_child_[size_];
  ClassId size = size_;
  for (; v < classes.size() && first_arc[v + 1] - first_arc[v] == 2; ++v) {
    const ClassId left = classes[head[first_arc[v]]];
    const ClassId right = classes[head[first_arc[v] + 1]];
    const ClassId low = either(left < right, left, right);
    const ClassId high = left ^ right ^ low;
    const FirstParent first = first_parent_[high];
    const bool is_new = first.id == no_class;
    if (either(is_new, low, first.sibling) != low || low == high) break;
    classes[v] = std::min(first.id, size);
    first_parent_[high] = {classes[v], low};
    children_[arcs] = low;
    children_[arcs + 1] = high;
    name_[size] = no_name;
    first_child_[size + 1] = arcs + 2;
    first_parent_[size] = {no_class, no_class};
    arcs += 2 * static_cast<std::uint32_t>(is_new);
    size += static_cast<ClassId>(is_new);
  }
  size_ = size;
  return v;
}

Column<ClassId> ClassTable::add(const Network& network, ClassRules rules) {
  if (size_ == 0) {
    names_ = NameTable(network.columns().names);
    class_of_name_.assign(names().size(), no_class);
  }
  make_room(network.vertex_count(), network.arc_count());
  Column<ClassId> classes(network.vertex_count());
  Column<ClassId> scratch;
  for (Vertex v = 0; v < classes.size();) {
    const Vertex start = v;
    if (&names() == &network.names()) v = add_leaves(network, v, classes);
    v = add_pairs(network, v, classes);
    if (v == classes.size() || (v != start && network.is_leaf(v))) continue;
    classes[v] = vertex_class(network, v, classes, rules, scratch);
    ++v;
  }
  return classes;
}

ClassId ClassTable::add_leaf(std::string_view name) {
  if (name.empty()) throw Error("a leaf has no name, and leaves are matched by their names");
  const NameId id = names_.intern(name);
  class_of_name_.resize(names().size(), no_class);
  if (class_of_name_[id] == no_class) {
    make_room(1, 0);
    class_of_name_[id] = new_class(id, {});
  }
  return class_of_name_[id];
}

ClassId ClassTable::add_interior(std::span<const ClassId> children) {
  if (children.empty() || !std::is_sorted(children.begin(), children.end()) ||
      children.back() >= size()) {
    throw Error("the children of a class must be one or more known classes, in ascending order");
  }
  // The children may lie in this table, and move when it grows.
  if (first_child_[size_] + children.size() > children_.size()) {
    const std::vector<ClassId> copy(children.begin(), children.end());
    make_room(1, copy.size());
    return interior_class(copy);
  }
  make_room(1, children.size());
  return interior_class(children);
}

}  // namespace mulfold
