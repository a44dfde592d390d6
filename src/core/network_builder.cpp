#include "mulfold/core/network_builder.hpp"

#include <algorithm>
#include <utility>

#include "core/groups.hpp"

namespace mulfold {
namespace {

struct Postorder {
  Column<Vertex> vertices;
  Vertex on_cycle = no_vertex;
};

// Searches from the root first, and then from all vertices, so that no cycle is missed.
Postorder postorder(Vertex root, Vertex vertex_count, const Groups& arcs_out,
                    const Column<Vertex>& head) {
  enum class State : std::uint8_t { unseen, open, done };
  std::vector<State> state(vertex_count, State::unseen);
  Column<std::pair<Vertex, Arc>> path;
  path.reserve(vertex_count);
  Postorder result;
  result.vertices.reserve(vertex_count);
  const auto enter = [&](Vertex v) {
    if (state[v] == State::open) result.on_cycle = v;
    if (state[v] != State::unseen) return;
    state[v] = State::open;
    path.emplace_back(v, 0);
  };
  for (Vertex i = 0; i <= vertex_count && result.on_cycle == no_vertex; ++i) {
    enter(i == 0 ? root : i - 1);
    while (!path.empty() && result.on_cycle == no_vertex) {
      const auto [v, arcs_done] = path.back();
      if (arcs_done < arcs_out[v].size()) {
        ++path.back().second;
        enter(head[arcs_out[v][arcs_done]]);
      } else {
        state[v] = State::done;
        result.vertices.push_back(v);
        path.pop_back();
      }
    }
  }
  return result;
}

}  // namespace

void NetworkBuilder::reserve(std::size_t vertices, std::size_t arcs) {
  name_.reserve(vertices);
  tag_.reserve(vertices);
  tail_.reserve(arcs);
  head_.reserve(arcs);
}

Vertex NetworkBuilder::add_vertex(std::string_view name) {
  require_storable_name(name);
  return add_vertex(names_.intern(name));
}

Vertex NetworkBuilder::add_vertex(NameId name) {
  if (name >= names_.names().size()) throw Error("name " + std::to_string(name) + " is not known");
  name_.push_back(name);
  tag_.push_back(no_name);
  return static_cast<Vertex>(name_.size() - 1);
}

void NetworkBuilder::require_vertex(Vertex v) const {
  if (v >= name_.size()) {
    throw Error("there is no vertex " + std::to_string(v) + " among " +
                counted(name_.size(), "vertex", "vertices") + ", numbered from 0");
  }
}

void NetworkBuilder::set_tag(Vertex v, std::string_view tag) {
  require_vertex(v);
  require_storable_name(tag);
  tag_[v] = names_.intern(tag);
}

void NetworkBuilder::add_arc(Vertex parent, Vertex child, const ArcValues& values) {
  require_vertex(std::max(parent, child));
  if (has_value(values.length) || has_value(values.support) || has_value(values.gamma)) {
    values_.resize(head_.size());
    values_.push_back(values);
  }
  tail_.push_back(parent);
  head_.push_back(child);
}

std::string NetworkBuilder::describe(Vertex v) const {
  if (tag_[v] != no_name) return cite('#' + std::string(names_.names()[tag_[v]]));
  if (name_[v] != no_name) return cite(names_.names()[name_[v]]);
  std::vector<Vertex> first_child(name_.size(), no_vertex);
  for (std::size_t arc = head_.size(); arc-- > 0;) first_child[tail_[arc]] = head_[arc];
  // Each vertex is left only once, so that a cycle ends the walk.
  for (Vertex below = v; below != no_vertex;) {
    if (name_[below] != no_name)
      return "a nameless vertex above " + cite(names_.names()[name_[below]]);
    below = std::exchange(first_child[below], no_vertex);
  }
  return "a nameless vertex";
}

// Without a root there is a cycle, which a search from any vertex goes on to find.
Vertex NetworkBuilder::find_root() const {
  std::vector<bool> has_parent(name_.size());
  for (const Vertex child : head_) has_parent[child] = true;
  Vertex root = no_vertex;
  for (Vertex v = 0; v < name_.size(); ++v) {
    if (has_parent[v]) continue;
    if (root != no_vertex) {
      const std::string first = describe(root);
      const std::string second = describe(v);
      throw GraphError("there is more than one root: neither " + first + " nor " +
                           (second == first ? "another one" : second) + " has a parent",
                       v);
    }
    root = v;
  }
  return root == no_vertex ? 0 : root;
}

Network NetworkBuilder::build(Column<Vertex>* renumbering) {
  if (name_.empty()) throw Error("a network needs a vertex");
  const auto vertex_count = static_cast<Vertex>(name_.size());
  const Groups arcs_out(tail_, vertex_count);
  const Postorder order = postorder(find_root(), vertex_count, arcs_out, head_);
  if (order.on_cycle != no_vertex) {
    throw GraphError("there is a cycle: " + describe(order.on_cycle) + " lies below itself",
                     order.on_cycle);
  }

  NetworkColumns columns;
  columns.reserve(vertex_count, head_.size());
  Column<Vertex> number(vertex_count);
  for (const Vertex v : order.vertices) {
    for (const Arc arc : arcs_out[v]) {
      columns.add_arc(number[head_[arc]], arc < values_.size() ? values_[arc] : ArcValues());
    }
    number[v] = columns.add_vertex(name_[v]);
    if (tag_[v] != no_name) columns.tags.push_back({number[v], tag_[v]});
  }
  columns.names = names_.release();
  columns.root_values = root_values_;
  if (renumbering != nullptr) *renumbering = std::move(number);
  *this = NetworkBuilder();
  return Network(std::move(columns));
}

}  // namespace mulfold
