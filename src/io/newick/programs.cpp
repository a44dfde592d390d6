#include "io/newick/programs.hpp"

#include <algorithm>

#include "core/groups.hpp"
#include "core/maximum_matching.hpp"
#include "mulfold/edit/edit.hpp"

namespace mulfold {
namespace {

void say_changed(Notes* notes, const std::string& change) {
  add_warning(notes, change, "for this program, " + change);
}

// Copies a network, adding vertices on the way.
class Extender {
 public:
  explicit Extender(const Network& network)
      : network_(network), names_(network.columns().names), image_(network.vertex_count()) {}

  /// A new vertex with one child, joined by an arc of length 0.
  Vertex above(Vertex child, const ArcValues& values = {}) {
    columns_.add_arc(child, {network_.has_lengths() ? 0 : no_value, values.support, values.gamma});
    return columns_.add_vertex();
  }

  /// A new leaf, with a name that no other vertex has.
  Vertex unsampled_leaf() {
    for (const std::size_t known = names_.names().size();;) {
      const NameId id = names_.intern("unsampled_" + std::to_string(++unsampled_count_));
      if (id >= known) return columns_.add_vertex(id);
    }
  }

  struct Out {
    Vertex head;
    ArcValues values;
  };

  /// `change` may edit the arcs out of a vertex, and `wrap` may put a vertex above it.
  template <class Change, class Wrap>
  Network copy(Change change, Wrap wrap) {
    std::vector<Out> arcs;
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      arcs.clear();
      for (Arc arc = network_.first_arc(v); arc < network_.end_arc(v); ++arc) {
        arcs.push_back({image_[network_.head(arc)], network_.values(arc)});
      }
      change(v, arcs);
      for (const Out& arc : arcs) columns_.add_arc(arc.head, arc.values);
      image_[v] = wrap(v, columns_.add_vertex(network_.name_id(v)));
    }
    columns_.names = names_.release();
    columns_.root_values = network_.root_values();
    return Network(std::move(columns_));
  }

  template <class Change>
  Network copy(Change change) {
    return copy(change, [](Vertex, Vertex image) { return image; });
  }

 private:
  const Network& network_;
  NameTable names_;
  NetworkColumns columns_;
  Column<Vertex> image_;
  std::size_t unsampled_count_ = 0;
};

Network without_hybrid_leaves(const Network& network, Notes* notes) {
  Extender extender(network);
  Network result = extender.copy(
      [](Vertex, auto&) {},
      [&](Vertex v, Vertex image) {
        return network.is_leaf(v) && network.is_hybrid(v) ? extender.above(image) : image;
      });
  if (result.vertex_count() != network.vertex_count())
    say_changed(notes, "a leaf with several parents got a hybrid above it");
  return result;
}

Network without_parallel_arcs(const Network& network, Notes* notes) {
  Extender extender(network);
  std::vector<Vertex> last_parent(network.vertex_count(), no_vertex);
  Network result = extender.copy([&](Vertex v, std::vector<Extender::Out>& arcs) {
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      if (std::exchange(last_parent[network.children(v)[i]], v) != v) continue;
      arcs[i] = {extender.above(arcs[i].head, arcs[i].values), {arcs[i].values.length}};
    }
  });
  if (result.vertex_count() != network.vertex_count())
    say_changed(notes, "a parallel arc got a vertex in its middle");
  return result;
}

// In units of 10^-15, so that the decimals as written add up to exactly 1.
void rescale_gamma(std::span<const Arc> arcs, Column<double>& gamma, Notes* notes) {
  double total = 0;
  for (const Arc arc : arcs) total += gamma[arc];
  const bool is_usable = total > 0;
  if (!is_usable &&
      std::any_of(arcs.begin(), arcs.end(), [&](Arc arc) { return has_value(gamma[arc]); })) {
    say_changed(notes, "gamma was dropped where only some parents have it");
  }
  if (is_usable && std::fabs(total - 1) > 1e-12)
    say_changed(notes, "gamma was rescaled to sum to 1");
  double left = 1e15;
  for (const Arc arc : arcs) {
    const double units =
        arc == arcs.back() ? left : std::min(left, std::nearbyint(gamma[arc] / total * 1e15));
    gamma[arc] = is_usable ? units / 1e15 : no_value;
    left -= units;
  }
}

Network with_whole_gamma(const Network& network, Notes* notes) {
  if (!network.has_gamma()) return network;
  NetworkColumns columns = network.columns();
  const Groups arcs_in(columns.head, network.vertex_count());
  for (Vertex v = 0; v < network.root(); ++v) rescale_gamma(arcs_in[v], columns.gamma, notes);
  return Network(std::move(columns));
}

// Drops `:support:gamma` from the arcs whose length the program cannot take them after.
template <class Drops>
Network without_rich_fields(const Network& network, Drops drops, const char* change, Notes* notes) {
  NetworkColumns columns = network.columns();
  bool is_changed = false;
  const auto drop = [&](double& value, double length) {
    if (drops(length)) is_changed |= has_value(std::exchange(value, no_value));
  };
  for (Column<double>* column : {&columns.support, &columns.gamma}) {
    for (Arc arc = 0; arc < column->size(); ++arc) drop((*column)[arc], network.length(arc));
  }
  drop(columns.root_values.support, columns.root_values.length);
  drop(columns.root_values.gamma, columns.root_values.length);
  if (is_changed) say_changed(notes, change);
  return Network(std::move(columns));
}

// A vertex whose children are all hybrids must write out one of them, or ape takes it for a leaf.
// Returns the vertices that cannot: there are none if the network is tree-based.
std::vector<Vertex> choose_carriers(const Network& network, Column<Arc>& carriers) {
  std::vector<Vertex> needy;
  std::vector<std::span<const Vertex>> offers;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const auto children = network.children(v);
    if (children.empty() || !std::all_of(children.begin(), children.end(),
                                         [&](Vertex c) { return network.is_hybrid(c); }))
      continue;
    needy.push_back(v);
    offers.push_back(children);
  }
  const MaximumMatching matching(offers, network.vertex_count());
  carriers.assign(network.vertex_count(), no_vertex);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
      const std::uint32_t owner = matching.owner(network.head(arc));
      Arc& carrier = carriers[network.head(arc)];
      if (carrier == no_vertex && (owner == MaximumMatching::nobody || needy[owner] == v))
        carrier = arc;
    }
  }
  std::vector<Vertex> left_out;
  for (const std::uint32_t set : matching.unmatched()) left_out.push_back(needy[set]);
  return left_out;
}

Adapted for_ape(const Network& network, Notes* notes) {
  Adapted adapted{without_hybrid_leaves(network, notes)};
  const std::vector<Vertex> left_out = choose_carriers(adapted.network, adapted.carriers);
  if (left_out.empty()) return adapted;
  say_changed(notes, "leaves named unsampled_N were added, because the network is not tree-based");
  Extender extender(adapted.network);
  adapted.network = extender.copy([&](Vertex v, std::vector<Extender::Out>& arcs) {
    if (!std::binary_search(left_out.begin(), left_out.end(), v)) return;
    arcs.push_back({extender.unsampled_leaf(), {network.has_lengths() ? 0 : no_value}});
  });
  choose_carriers(adapted.network, adapted.carriers);
  return adapted;
}

}  // namespace

Adapted adapt(const Network& network, Program program, bool lengths, Notes* notes) {
  const auto always = [](double) { return true; };
  switch (program) {
    case Program::phylonetworks:
      if (network.reticulation_count() != network.hybrid_count()) {
        say_changed(notes,
                    "a hybrid with more than two parents became a chain, in arbitrary order");
      }
      return {binary_hybrids(without_hybrid_leaves(network, notes))};
    case Program::phylonet:
      return {without_parallel_arcs(with_whole_gamma(network, notes), notes)};
    case Program::dendroscope:
      return {without_rich_fields(network, always,
                                  "gamma and support after the length were dropped", notes)};
    case Program::icytree:
      return {without_rich_fields(
          network, [&](double length) { return !lengths || !has_value(length); },
          "gamma and support were dropped from arcs without a length", notes)};
    case Program::ape:
      return for_ape(without_rich_fields(network, always,
                                         "gamma and support after the length were dropped", notes),
                     notes);
    case Program::any:
      break;
  }
  return {network};
}

}  // namespace mulfold
