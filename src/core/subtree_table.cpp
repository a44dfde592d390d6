#include "mulfold/core/subtree_table.hpp"

#include <algorithm>

#include "core/hash.hpp"
#include "core/prefetch.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

// Arithmetic, which the compiler does not turn back into a branch.
SubtreeId either(bool take_first, SubtreeId first, SubtreeId second) {
  return second ^ ((first ^ second) & (0U - static_cast<SubtreeId>(take_first)));
}

template <class T>
void grow_to(Column<T>& column, std::size_t size) {
  if (size > column.size()) column.resize(std::max(size, 2 * column.size()));
}

}  // namespace

void SubtreeTable::make_room(std::size_t subtrees, std::size_t arcs) {
  subtrees += size_;
  arcs += first_child_[size_];
  if (std::max(subtrees, arcs) > max_network_size) {
    throw Error("there are more than 2^32 - 2 subtrees, or arcs between them");
  }
  grow_to(name_, subtrees);
  grow_to(first_parent_, subtrees);
  grow_to(first_child_, subtrees + 1);
  grow_to(children_, arcs);
}

SubtreeId SubtreeTable::new_subtree(NameId name, std::span<const SubtreeId> children) {
  std::uint32_t end = first_child_[size_];
  for (const SubtreeId child : children) children_[end++] = child;
  first_child_[size_ + 1] = end;
  first_parent_[size_] = {no_subtree, no_subtree};
  name_[size_] = name;
  return size_++;
}

SubtreeId SubtreeTable::interior_subtree(std::span<const SubtreeId> children) {
  const auto is_it = [&](SubtreeId id) { return std::ranges::equal(this->children(id), children); };
  const SubtreeId sibling = children.size() == 2 ? children[0] : no_subtree;
  FirstParent& first = first_parent_[children.back()];
  if (first.id == no_subtree) {
    first = {size_, sibling};
  } else if (first.sibling == sibling && is_it(first.id)) {
    return first.id;
  } else if (const SubtreeId id = index_.find_or_add(index_hash(children), size_, is_it);
             id != size_) {
    return id;
  }
  return new_subtree(no_name, children);
}

SubtreeId SubtreeTable::vertex_subtree(const Network& network, Vertex v,
                                       std::span<const SubtreeId> subtrees, SubtreeRules rules,
                                       Column<SubtreeId>& scratch) {
  if (network.is_leaf(v)) return add_leaf(network.name(v));
  if (network.out_degree(v) == 1) {
    const SubtreeId only = subtrees[network.children(v)[0]];
    return rules.suppress_unary ? only : interior_subtree({&only, 1});
  }
  scratch.resize(network.out_degree(v));
  std::ranges::transform(network.children(v), scratch.begin(),
                         [&](Vertex child) { return subtrees[child]; });
  std::sort(scratch.begin(), scratch.end());
  if (rules.merge_siblings)
    scratch.erase(std::unique(scratch.begin(), scratch.end()), scratch.end());
  return rules.suppress_unary && scratch.size() == 1 ? scratch[0] : interior_subtree(scratch);
}

// This loop does nearly all the work on real networks. Whether a subtree is new cannot be
// predicted, so it always writes it, and counts it only if it is. It returns the first vertex that
// it cannot handle.
Vertex SubtreeTable::add_usual(const Network& network, Vertex start, std::span<SubtreeId> subtrees,
                               SubtreeRules rules) {
  const Arc* const end_arc = network.columns().first_arc.data() + 1;
  const Vertex* const head = network.columns().head.data();
  const std::span<const NameId> name_of = network.columns().name;
  const bool has_own_names = &names() == &network.names();
  const bool is_large = name_of.size() > most_in_cache;
  std::size_t v = start, size = size_, arcs = first_child_[size_];
  for (std::size_t arc = network.first_arc(start); v < subtrees.size(); arc = end_arc[v++]) {
    const std::size_t degree = end_arc[v] - arc;
    NameId name = no_name;
    bool is_new = true;
    if (degree == 0) {
      name = name_of[v];
      if (name == no_name || !has_own_names) break;
      if (is_large) __builtin_prefetch(&subtree_of_name_[ahead_of(name_of, v)]);
      const SubtreeId known = subtree_of_name_[name];
      subtrees[v] = subtree_of_name_[name] = std::min<SubtreeId>(known, size);
      is_new = known == no_subtree;
    } else if (degree == 2) {
      const SubtreeId left = subtrees[head[arc]], right = subtrees[head[arc + 1]];
      const SubtreeId low = either(left < right, left, right);
      const SubtreeId high = left ^ right ^ low;
      const FirstParent first = first_parent_[high];
      is_new = first.id == no_subtree;
      if (either(is_new, low, first.sibling) != low || low == high) break;
      first_parent_[high] = {subtrees[v] = std::min<SubtreeId>(first.id, size), low};
      children_[arcs] = low;
      children_[arcs + 1] = high;
      arcs += 2 * static_cast<std::size_t>(is_new);
    } else {
      const SubtreeId only = subtrees[head[arc]];
      if (degree != 1 || rules.suppress_unary || first_parent_[only].id != no_subtree) break;
      first_parent_[only] = {subtrees[v] = size, no_subtree};
      children_[arcs++] = only;
    }
    name_[size] = name;
    first_child_[size + 1] = arcs;
    first_parent_[size] = {no_subtree, no_subtree};
    size += static_cast<std::size_t>(is_new);
  }
  size_ = size;
  return v;
}

Column<SubtreeId> SubtreeTable::add(const Network& network, SubtreeRules rules) {
  if (size_ == 0) {
    names_ = NameTable(network.columns().names);
    subtree_of_name_.assign(names().size(), no_subtree);
  }
  make_room(network.vertex_count(), network.arc_count());
  Column<SubtreeId> subtrees(network.vertex_count());
  Column<SubtreeId> scratch;
  for (Vertex v = 0; (v = add_usual(network, v, subtrees, rules)) < subtrees.size(); ++v) {
    subtrees[v] = vertex_subtree(network, v, subtrees, rules, scratch);
  }
  return subtrees;
}

SubtreeId SubtreeTable::add_leaf(std::string_view name) {
  if (name.empty()) throw Error("a leaf has no name, and leaves are matched by their names");
  const NameId id = names_.intern(name);
  subtree_of_name_.resize(names().size(), no_subtree);
  if (subtree_of_name_[id] == no_subtree) {
    make_room(1, 0);
    subtree_of_name_[id] = new_subtree(id, {});
  }
  return subtree_of_name_[id];
}

SubtreeId SubtreeTable::add_interior(std::span<const SubtreeId> children) {
  if (children.empty() || !std::is_sorted(children.begin(), children.end()) ||
      children.back() >= size()) {
    throw Error("the children of a subtree must be one or more known subtrees, in ascending order");
  }
  // The children may lie in this table, and move when it grows.
  if (first_child_[size_] + children.size() > children_.size()) {
    const std::vector<SubtreeId> copy(children.begin(), children.end());
    make_room(1, copy.size());
    return interior_subtree(copy);
  }
  make_room(1, children.size());
  return interior_subtree(children);
}

}  // namespace mulfold
