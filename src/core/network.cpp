#include "mulfold/core/network.hpp"

#include <algorithm>
#include <cassert>

#include "core/trusted_network.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

void require(bool holds, const char* what) {
  if (!holds) throw Error(std::string("not a network: ") + what);
}

void set_last(Column<double>& column, const Column<Vertex>& head, double value) {
  if (!has_value(value)) return;
  if (column.size() + 1 != head.size() || column.empty()) {
    column.reserve(head.capacity());
    column.resize(head.size() - 1, no_value);
  }
  column.push_back(value);
}

[[noreturn, gnu::noinline]] void refuse_infinite() {
  throw Error("a length or support is too large for a 64-bit number");
}

void require_finite(std::span<const double> values) {
  for (const double value : values) {
    if (std::isinf(value)) refuse_infinite();
  }
}

// A column stays only if it holds a value, and then has an entry for every arc.
void complete(Column<double>& column, std::size_t arcs) {
  require(column.size() <= arcs, "there are more values than arcs");
  require_finite(column);
  if (std::any_of(column.begin(), column.end(), has_value)) {
    column.resize(arcs, no_value);
  } else {
    column = Column<double>();
  }
}

void check_sizes(const NetworkColumns& columns) {
  const std::size_t vertices = columns.name.size();
  require(vertices != 0, "it has no vertex");
  require(std::max(vertices, columns.head.size()) <= max_network_size,
          "it has more than 2^32 - 2 vertices or arcs");
  require(columns.first_arc.size() == vertices + 1 && columns.first_arc.front() == 0 &&
              columns.first_arc.back() == columns.head.size(),
          "the arcs do not match the vertices");
  NameId last_name = 0;
  for (const NameId name : columns.name) last_name = std::max(last_name, name);
  require(columns.names && last_name < columns.names->size(), "a name is not in its table");
  for (std::size_t i = 0; i < columns.tags.size(); ++i) {
    const HybridTag tag = columns.tags[i];
    require(tag.vertex < vertices && tag.tag < columns.names->size() &&
                (i == 0 || columns.tags[i - 1].vertex < tag.vertex),
            "a tag is out of range or out of order");
  }
}

void check_order(const NetworkColumns& columns) {
  require(std::is_sorted(columns.first_arc.begin(), columns.first_arc.end()),
          "the arcs do not match the vertices");
  const Arc* first_arc = columns.first_arc.data();
  const std::size_t vertices = columns.name.size();
  Arc arc = 0;
  for (const Vertex child : columns.head) {
    require(child < vertices && first_arc[child + 1] <= arc++,
            "a child does not precede its parent");
  }
}

Column<Arc> in_degrees(const NetworkColumns& columns) {
  Column<Arc> in_degree(columns.name.size(), 0);
  for (const Vertex child : columns.head) ++in_degree[child];
  return in_degree;
}

Vertex count_leaves(const NetworkColumns& columns) {
  Vertex count = 0;
  for (std::size_t v = 0; v < columns.name.size(); ++v) {
    count += columns.first_arc[v] == columns.first_arc[v + 1] ? 1 : 0;
  }
  return count;
}

Network checked(NetworkColumns columns) {
  check_sizes(columns);
  check_order(columns);
  Column<Arc> in_degree = in_degrees(columns);
  require(std::count(in_degree.begin(), in_degree.end(), 0U) == 1, "it has more than one root");
  const Vertex leaf_count = count_leaves(columns);
  return TrustedNetwork::network(std::move(columns), leaf_count, std::move(in_degree));
}

[[maybe_unused]] bool is_as_claimed(const NetworkColumns& columns, Vertex leaf_count,
                                    const Column<Arc>& in_degree) {
  check_sizes(columns);
  check_order(columns);
  const Column<Arc> actual = in_degrees(columns);
  return leaf_count == count_leaves(columns) && std::count(actual.begin(), actual.end(), 0U) == 1 &&
         (in_degree.empty() ? columns.head.size() + 1 == actual.size() : in_degree == actual);
}

}  // namespace

void NetworkColumns::reserve(std::size_t vertices, std::size_t arcs) {
  first_arc.reserve(vertices + 1);
  name.reserve(vertices);
  head.reserve(arcs);
}

void NetworkColumns::add_arc(Vertex child, const ArcValues& values) {
  head.push_back(child);
  set_last(length, head, values.length);
  set_last(support, head, values.support);
  set_last(gamma, head, values.gamma);
}

Network::Network(NetworkColumns columns) : Network(checked(std::move(columns))) {}

Network::Network(NetworkColumns&& columns, Vertex leaf_count, Column<Arc>&& in_degree) {
  assert(is_as_claimed(columns, leaf_count, in_degree));
  for (auto* column : {&columns.length, &columns.support, &columns.gamma}) {
    if (column->capacity() != 0) complete(*column, columns.head.size());
  }
  require_finite(
      {{columns.root_values.length, columns.root_values.support, columns.root_values.gamma}});
  auto data = std::allocate_shared<Data>(detail::ColumnAllocator<Data>(), std::move(columns));
  data->leaf_count = leaf_count;
  Vertex hybrid_count = 0;
  for (const Arc parents : in_degree) hybrid_count += parents > 1 ? 1 : 0;
  data->hybrid_count = hybrid_count;
  if (data->hybrid_count != 0) data->in_degree = std::move(in_degree);
  data_ = std::move(data);
}

Network TrustedNetwork::tree(NetworkColumns&& columns, Vertex leaf_count) {
  return {std::move(columns), leaf_count, {}};
}

Network TrustedNetwork::network(NetworkColumns&& columns, Vertex leaf_count,
                                Column<Arc> in_degree) {
  if (in_degree.empty()) in_degree = mulfold::in_degrees(columns);
  return {std::move(columns), leaf_count, std::move(in_degree)};
}

std::string_view Network::tag(Vertex v) const {
  const auto& tags = columns().tags;
  const auto found = std::partition_point(tags.begin(), tags.end(),
                                          [v](const HybridTag& tag) { return tag.vertex < v; });
  return found != tags.end() && found->vertex == v ? names()[found->tag] : std::string_view();
}

}  // namespace mulfold
