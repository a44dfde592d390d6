#include "display/parent_choices.hpp"

#include <algorithm>
#include <utility>

#include "classes/fault.hpp"
#include "core/groups.hpp"
#include "mulfold/edit/edit.hpp"

namespace mulfold {
namespace {

// The arcs into each vertex, as a depth-first walk meets them.
Groups arcs_in_as_walked(const Network& network) {
  Column<Arc> arcs, waiting;
  Column<Vertex> heads;
  std::vector<bool> is_entered(network.vertex_count());
  const auto enter = [&](Vertex v) {
    if (is_entered[v]) return;
    is_entered[v] = true;
    for (Arc arc = network.end_arc(v); arc-- > network.first_arc(v);) waiting.push_back(arc);
  };
  for (enter(network.root()); !waiting.empty(); enter(heads.back())) {
    arcs.push_back(waiting.back());
    heads.push_back(network.head(waiting.back()));
    waiting.pop_back();
  }
  return {heads, network.vertex_count(), arcs};
}

// Returns whether the first two are equal.
bool sort_by_gamma(const Network& network, std::vector<Arc>& arcs) {
  double rest = 1, unknown = 0;
  for (const Arc arc : arcs) {
    if (has_value(network.gamma(arc))) {
      rest -= network.gamma(arc);
    } else {
      ++unknown;
    }
  }
  // Rounded, so that what 0.4 and 0.2 leave is equal to 0.4.
  const auto share = [&](Arc arc) {
    return std::round(1e12 * (has_value(network.gamma(arc)) ? network.gamma(arc) : rest / unknown));
  };
  std::ranges::stable_sort(arcs, std::greater(), share);
  return share(arcs[0]) == share(arcs[1]);
}

void warn_of_tied_gammas(const Network& network, std::span<const Vertex> tied, Notes* notes) {
  if (tied.empty() || notes == nullptr) return;
  add_warning(notes, "no major parent",
              "gamma is missing or tied at " + VertexWords{network, tied}.list(tied) +
                  ", so the parent that comes first is kept, which is an arbitrary choice");
}

}  // namespace

ParentChoices::ParentChoices(const Network& network, Notes* notes) {
  const Groups arcs_in = arcs_in_as_walked(network);
  const Column<Vertex> tail = arc_tails(network);
  Column<Vertex> last_child(network.vertex_count(), no_vertex);
  std::vector<Vertex> tied;
  std::vector<Arc> arcs;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    arcs.assign(arcs_in[v].begin(), arcs_in[v].end());
    const bool is_tied = arcs.size() > 1 && sort_by_gamma(network, arcs);
    for (const Arc arc : arcs) {
      if (std::exchange(last_child[tail[arc]], v) != v) arcs_.push_back(arc);
    }
    starts_.push_back(arcs_.size());
    if (is_tied) tied.push_back(v);
  }
  warn_of_tied_gammas(network, tied, notes);
}

Switching ParentChoices::major() const {
  Switching kept(starts_.size() - 1, 0);
  for (Vertex v = 0; v + 1 < kept.size(); ++v) kept[v] = arcs_[starts_[v]];
  return kept;
}

Network tree_of_switching(const Network& network, const Switching& kept) {
  NetworkColumns columns;
  columns.reserve(network.vertex_count(), network.vertex_count());
  columns.names = network.columns().names;
  columns.root_values = network.root_values();
  Column<Vertex> image(network.vertex_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    bool has_leaf = network.is_leaf(v);
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
      const Vertex child = network.head(arc);
      if (kept[child] != arc || image[child] == no_vertex) continue;
      columns.add_arc(image[child], network.values(arc));
      has_leaf = true;
    }
    image[v] = has_leaf ? columns.add_vertex(network.name_id(v)) : no_vertex;
  }
  return suppress_unary(Network(std::move(columns)));
}

}  // namespace mulfold
