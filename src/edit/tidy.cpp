#include <functional>

#include "core/arithmetic.hpp"
#include "core/scratch.hpp"
#include "core/trusted_network.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/edit/edit.hpp"

namespace mulfold {
namespace {

NetworkColumns columns_like(const Network& network) {
  NetworkColumns columns;
  columns.reserve(network.vertex_count(), network.arc_count());
  columns.names = network.columns().names;
  columns.root_values = network.root_values();
  return columns;
}

void keep_tags(const Network& network, std::span<const Vertex> image, NetworkColumns& columns) {
  for (const HybridTag tag : network.columns().tags) {
    if (network.is_hybrid(tag.vertex)) columns.tags.push_back({image[tag.vertex], tag.tag});
  }
}

// `split` has the vertices that get a hybrid above them. Each new arc follows those of its vertex.
template <class Value, class Copy, class OfNewArc>
Column<Value> after_splitting(const Network& network, const Column<Value>& by_arc,
                              std::span<const Vertex> split, Copy copy, OfNewArc of_new_arc) {
  if (by_arc.empty()) return {};
  Column<Value> result(by_arc.size() + split.size());
  Value* to = result.data();
  const Value* from = by_arc.data();
  for (std::size_t i = 0; i < split.size(); ++i) {
    for (const Value* const end = by_arc.data() + network.end_arc(split[i]); from != end;)
      *to++ = copy(*from++);
    *to++ = of_new_arc(split[i] + i);
  }
  std::transform(from, by_arc.data() + by_arc.size(), to, copy);
  return result;
}

enum class Suppress : std::uint8_t { between_two_arcs, all };

Network suppress(const Network& network, Suppress which) {
  const auto goes = [&](Vertex v) {
    return network.out_degree(v) == 1 && (which == Suppress::all || network.in_degree(v) == 1);
  };
  NetworkColumns columns = columns_like(network);
  Column<Vertex> image(network.vertex_count());
  // For a suppressed vertex, the path from it down to its image.
  std::vector<ArcValues> below(network.has_values() ? network.vertex_count() : 0);
  const auto down_to_image = [&](ArcValues values, Vertex v) {
    if (!below.empty() && goes(v)) values = join_arcs(values, below[v]);
    if (which == Suppress::all) values.gamma = no_value;
    return values;
  };
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
      const Vertex child = network.head(arc);
      const ArcValues values = down_to_image(network.values(arc), child);
      if (!goes(v)) {
        columns.add_arc(image[child], values);
      } else if (!below.empty()) {
        below[v] = values;
      }
    }
    image[v] = goes(v) ? image[network.children(v)[0]] : columns.add_vertex(network.name_id(v));
  }
  columns.root_values = down_to_image(network.root_values(), network.root());
  if (which != Suppress::all) keep_tags(network, image, columns);
  return Network(std::move(columns));
}

}  // namespace

Network tidy(const Network& network) {
  return split_hybrids(suppress(network, Suppress::between_two_arcs));
}

Network suppress_unary(const Network& network) { return suppress(network, Suppress::all); }

Network split_hybrids(const Network& network) {
  if (network.is_tree()) return network;
  const NetworkColumns& given = network.columns();
  const std::size_t size = given.name.size(), most_added = network.hybrid_count();
  if (given.head.size() + most_added >= max_network_size)
    throw Error("the network has too many arcs");
  // One spare entry: the new hybrid is always written, and counted only if it is needed.
  NetworkColumns columns = unset_columns(size + most_added + 1, 0);
  std::ranges::fill(columns.name, no_name);
  Column<Arc> in_degree(columns.name.size(), 1);
  Scratch<Vertex> image(size), split(most_added + 1);
  const Arc* const parents = TrustedNetwork::in_degrees(network).data();
  std::size_t added = 0;
  for (std::size_t v = 0; v < size; ++v) {
    const Arc end = given.first_arc[v + 1];
    columns.name[v + added] = given.name[v];
    columns.first_arc[v + added + 1] = end + added;
    split[added] = v;
    added += static_cast<std::size_t>(parents[v] > 1) & (end - given.first_arc[v] != 1 ? 1U : 0U);
    columns.first_arc[v + added + 1] = end + added;
    in_degree[image[v] = v + added] = parents[v];
  }
  const std::span<const Vertex> splits(split.data(), added);
  columns.head = after_splitting(
      network, given.head, splits, [&](Vertex head) { return image[head]; },
      [](Vertex v) { return v; });
  const auto values = [&](const Column<double>& by_arc, double of_new_arc) {
    return after_splitting(network, by_arc, splits, std::identity(),
                           [=](Vertex) { return of_new_arc; });
  };
  columns.length = values(given.length, 0);
  columns.support = values(given.support, no_value);
  columns.gamma = values(given.gamma, no_value);
  columns.names = given.names;
  columns.root_values = given.root_values;
  cut_columns(columns, size + added);
  in_degree.resize(size + added);
  keep_tags(network, image, columns);
  return TrustedNetwork::network(std::move(columns), network.leaf_count(), std::move(in_degree));
}

}  // namespace mulfold
