#include "mulfold/core/edit.hpp"

#include <algorithm>

#include "core/arithmetic.hpp"
#include "core/groups.hpp"
#include "core/prefetch.hpp"
#include "core/trusted_network.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/network_builder.hpp"

namespace mulfold {
namespace {

NetworkColumns columns_like(const Network& network, std::size_t extra) {
  NetworkColumns columns;
  columns.reserve(network.vertex_count() + extra, network.arc_count() + extra);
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
  NetworkColumns columns = columns_like(network, 0);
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

// The arcs into one hybrid become the arcs into a chain: link i joins arc i + 1 to all before it.
void add_chain(const Network& network, std::span<const Arc> arcs, NetworkBuilder& builder,
               Column<Vertex>& head, Column<double>& gamma) {
  const Vertex hybrid = network.head(arcs[0]);
  double total = network.gamma(arcs[0]);
  Vertex previous = no_vertex;
  for (std::size_t i = 1; i < arcs.size(); ++i) {
    const Vertex link = i + 1 == arcs.size() ? hybrid : builder.add_vertex();
    const double earlier = total;
    total += network.gamma(arcs[i]);
    const auto share = [&](double part) { return total == 0 ? 0.5 : round_computed(part / total); };
    head[arcs[i]] = link;
    gamma[arcs[i]] = share(network.gamma(arcs[i]));
    if (previous == no_vertex) {
      head[arcs[0]] = link;
      gamma[arcs[0]] = share(earlier);
    } else {
      builder.add_arc(previous, link,
                      {network.has_lengths() ? 0 : no_value, no_value, share(earlier)});
    }
    previous = link;
  }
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
  NetworkColumns columns = columns_like(network, most_added);
  columns.name.resize(network.vertex_count() + most_added);
  columns.first_arc.resize(columns.name.size() + 1);
  columns.head.resize(network.arc_count() + most_added);
  Column<Arc> in_degree(columns.name.size());
  Column<Vertex> image(network.vertex_count());
  const std::span<const Vertex> heads = network.columns().head;
  Vertex vertices = 0;
  Arc arcs = 0;
  for (Vertex v = 0; v < image.size(); ++v) {
    const auto children = network.children(v);
    const Arc parents = network.in_degree(v);
    const Vertex splits = hybrids_to_add(network, v);
    for (const Vertex& child : children) {
      __builtin_prefetch(&image[ahead_of(heads, &child - heads.data())]);
      columns.head[arcs++] = image[child];
    }
    columns.name[vertices] = network.name_id(v);
    columns.name[vertices + 1] = no_name;
    columns.first_arc[vertices + 1] = arcs;
    columns.first_arc[vertices + 2] = arcs + 1;
    columns.head[arcs] = vertices;
    in_degree[vertices] = 1;
    arcs += splits;
    vertices += splits;
    in_degree[vertices] = parents;
    image[v] = vertices++;
  }
  columns.name.resize(vertices);
  columns.first_arc.resize(vertices + 1);
  columns.head.resize(arcs);
  in_degree.resize(vertices);
  columns.length = after_splitting(network, network.columns().length, 0);
  columns.support = after_splitting(network, network.columns().support, no_value);
  columns.gamma = after_splitting(network, network.columns().gamma, no_value);
  keep_tags(network, image, columns);
  return TrustedNetwork::network(std::move(columns), network.leaf_count(), std::move(in_degree));
}

Network binary_hybrids(const Network& network) {
  if (network.reticulation_count() == network.hybrid_count()) return network;
  NetworkBuilder builder(network.columns().names);
  for (Vertex v = 0; v < network.vertex_count(); ++v) builder.add_vertex(network.name_id(v));
  Column<Vertex> head = network.columns().head;
  Column<double> gamma = network.columns().gamma;
  gamma.resize(head.size(), no_value);
  const Groups arcs_in(head, network.vertex_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (arcs_in[v].size() > 2) add_chain(network, arcs_in[v], builder, head, gamma);
  }
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
      builder.add_arc(v, head[arc], {network.length(arc), network.support(arc), gamma[arc]});
    }
  }
  builder.set_root_values(network.root_values());
  return builder.build();
}

Network forest(std::span<const Network> networks) {
  if (networks.empty()) throw Error("a forest needs at least one tree or network");
  NetworkColumns columns;
  NameTable names;
  std::vector<Vertex> roots;
  for (const Network& network : networks) {
    const auto offset = static_cast<Vertex>(columns.name.size());
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
        columns.add_arc(offset + network.head(arc), network.values(arc));
      }
      columns.add_vertex(names.intern(network.name(v)));
    }
    roots.push_back(offset + network.root());
  }
  for (std::size_t i = 0; i < roots.size(); ++i)
    columns.add_arc(roots[i], networks[i].root_values());
  columns.add_vertex();
  columns.names = names.release();
  return Network(std::move(columns));
}

Network rename_leaves(const Network& network,
                      const std::function<std::string(std::string_view)>& rename) {
  NetworkColumns columns = network.columns();
  NameTable names;
  std::vector<std::optional<NameId>> renamed(network.names().size());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!network.is_leaf(v)) {
      columns.name[v] = names.intern(network.name(v));
      continue;
    }
    std::optional<NameId>& name = renamed[network.name_id(v)];
    if (!name) name = names.intern(rename(network.name(v)));
    columns.name[v] = *name;
  }
  for (HybridTag& tag : columns.tags) tag.tag = names.intern(network.names()[tag.tag]);
  columns.names = names.release();
  return Network(std::move(columns));
}

}  // namespace mulfold
