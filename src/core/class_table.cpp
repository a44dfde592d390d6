#include "mulfold/core/class_table.hpp"

#include <algorithm>

#include "core/hash.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

[[noreturn]] void refuse_unnamed_leaf() {
  throw Error("a leaf has no name, and leaves are matched by their names");
}

bool same(std::span<const ClassId> a, std::span<const ClassId> b) {
  if (a.size() == 2 && b.size() == 2) return a[0] == b[0] && a[1] == b[1];
  return std::equal(a.begin(), a.end(), b.begin(), b.end());
}

}  // namespace

inline ClassId ClassTable::new_class(NameId name) {
  if (std::max(name_.size(), children_.size()) >= max_network_size) {
    throw Error("there are more than 2^32 - 2 classes, or arcs between them");
  }
  first_child_.push_back(static_cast<std::uint32_t>(children_.size()));
  first_parent_.push_back(no_class);
  name_.push_back(name);
  return size() - 1;
}

inline ClassId ClassTable::leaf_class(NameId name) {
  if (name == no_name) refuse_unnamed_leaf();
  if (name >= class_of_name_.size()) class_of_name_.resize(names().size(), no_class);
  ClassId& id = class_of_name_[name];
  if (id == no_class) id = new_class(name);
  return id;
}

ClassId ClassTable::indexed_class(std::span<const ClassId> children) {
  return index_.find_or_add(index_hash(children), size(),
                            [&](ClassId old) { return same(this->children(old), children); });
}

inline ClassId ClassTable::interior_class(std::span<const ClassId> children) {
  ClassId& first_parent = first_parent_[children.back()];
  if (first_parent == no_class) {
    first_parent = size();
  } else if (same(this->children(first_parent), children)) {
    return first_parent;
  } else if (const ClassId id = indexed_class(children); id != size()) {
    return id;
  }
  for (const ClassId child : children) children_.push_back(child);
  return new_class(no_name);
}

inline ClassId ClassTable::vertex_class(std::span<ClassId> children, ClassRules rules) {
  if (children.size() == 2) {
    const ClassId low = std::min(children[0], children[1]);
    children[1] ^= children[0] ^ low;
    children[0] = low;
  } else {
    std::sort(children.begin(), children.end());
  }
  if (rules.merge_siblings) {
    children = {children.begin(), std::unique(children.begin(), children.end())};
  }
  return rules.suppress_unary && children.size() == 1 ? children[0] : interior_class(children);
}

void ClassTable::reserve_for(const Network& network) {
  name_.reserve(network.vertex_count());
  first_parent_.reserve(network.vertex_count());
  first_child_.reserve(std::size_t{network.vertex_count()} + 1);
  children_.reserve(network.arc_count());
}

Column<ClassId> ClassTable::add(const Network& network, ClassRules rules) {
  if (size() == 0) {
    names_ = NameTable(network.columns().names);
    reserve_for(network);
  }
  const bool same_names = &names() == &network.names();
  Column<ClassId> classes(network.vertex_count());
  Column<ClassId> below(2);
  for (Vertex v = 0; v < classes.size(); ++v) {
    const auto children = network.children(v);
    if (children.empty()) {
      classes[v] = leaf_class(same_names ? network.name_id(v) : names_.intern(network.name(v)));
      continue;
    }
    if (children.size() > below.size()) below.resize(children.size());
    for (std::size_t i = 0; i < children.size(); ++i) below[i] = classes[children[i]];
    classes[v] = vertex_class({below.data(), children.size()}, rules);
  }
  return classes;
}

ClassId ClassTable::add_leaf(std::string_view name) { return leaf_class(names_.intern(name)); }

ClassId ClassTable::add_interior(std::span<const ClassId> children) {
  if (children.empty() || !std::is_sorted(children.begin(), children.end()) ||
      children.back() >= size()) {
    throw Error("the children of a class must be one or more known classes, in ascending order");
  }
  return interior_class(children);
}

}  // namespace mulfold
