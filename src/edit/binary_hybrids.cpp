#include "core/arithmetic.hpp"
#include "core/groups.hpp"
#include "mulfold/core/network_builder.hpp"
#include "mulfold/edit/edit.hpp"

namespace mulfold {
namespace {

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

}  // namespace mulfold
