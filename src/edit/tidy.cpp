#include "core/arithmetic.hpp"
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

void keep_tags(const Network& network, const Column<Vertex>& image, NetworkColumns& columns) {
  for (const HybridTag tag : network.columns().tags) {
    if (network.is_hybrid(tag.vertex)) columns.tags.push_back({image[tag.vertex], tag.tag});
  }
}

// 1 or 0, without a branch.
Vertex hybrids_to_add(const Network& network, Vertex v) {
  return static_cast<Vertex>(network.is_hybrid(v)) &
         static_cast<Vertex>(network.out_degree(v) != 1);
}

Column<double> after_splitting(const Network& network, const Column<double>& values,
                               double of_new_arc) {
  if (values.empty()) return {};
  Column<double> result(values.size() + network.hybrid_count() + 1);
  std::size_t size = 0;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc)
      result[size++] = values[arc];
    result[size] = of_new_arc;
    size += hybrids_to_add(network, v);
  }
  result.resize(size);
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
  // One spare entry: the new hybrid is always written, and counted only if it is needed.
  const std::size_t most_added = network.hybrid_count() + 1;
  if (network.arc_count() + most_added > max_network_size)
    throw Error("the network has too many arcs");
  NetworkColumns columns =
      unset_columns(network.vertex_count() + most_added, network.arc_count() + most_added);
  columns.names = network.columns().names;
  columns.root_values = network.root_values();
  Column<Arc> in_degree(columns.name.size());
  Column<Vertex> image(network.vertex_count());
  Column<Vertex> split(most_added);
  Vertex added = 0;
  for (Vertex v = 0; v < image.size(); ++v) {
    const std::size_t at = std::size_t{v} + added;
    const Arc end = network.end_arc(v) + added, parents = network.in_degree(v);
    split[added] = v;
    added += hybrids_to_add(network, v);
    columns.name[at] = network.name_id(v);
    columns.name[at + 1] = no_name;
    columns.first_arc[at + 1] = end;
    columns.first_arc[at + 2] = end + 1;
    in_degree[at] = 1;
    in_degree[image[v] = v + added] = parents;
  }
  // Each new arc follows those of the vertex that it enters.
  const Vertex* const heads = network.columns().head.data();
  for (Arc i = 0, arc = 0; i <= added; ++i) {
    const Arc end = i == added ? network.arc_count() : network.end_arc(split[i]);
    for (Vertex* const shifted = columns.head.data() + i; arc < end; ++arc)
      shifted[arc] = image[heads[arc]];
    if (i != added) columns.head[arc + i] = split[i] + i;
  }
  cut_columns(columns, network.vertex_count() + added);
  in_degree.resize(columns.name.size());
  columns.length = after_splitting(network, network.columns().length, 0);
  columns.support = after_splitting(network, network.columns().support, no_value);
  columns.gamma = after_splitting(network, network.columns().gamma, no_value);
  keep_tags(network, image, columns);
  return TrustedNetwork::network(std::move(columns), network.leaf_count(), std::move(in_degree));
}

}  // namespace mulfold
