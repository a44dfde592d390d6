#include "classes/survey.hpp"

#include <algorithm>

#include "core/arc_tails.hpp"
#include "core/scratch.hpp"

namespace mulfold {
namespace {

Column<Vertex> omnians_of(const Network& network) {
  if (network.is_tree()) return {};
  Scratch<Arc> hybrids_before(std::size_t{network.arc_count()} + 1);
  Arc hybrids = hybrids_before[0] = 0;
  for (Arc arc = 0; arc < network.arc_count(); ++arc)
    hybrids_before[arc + 1] = hybrids += static_cast<Arc>(network.is_hybrid(network.head(arc)));
  Column<Vertex> omnians(network.vertex_count());
  std::size_t count = 0;
  for (Vertex v = 0; v < omnians.size(); ++v) {
    const Arc below = hybrids_before[network.end_arc(v)] - hybrids_before[network.first_arc(v)];
    omnians[count] = v;
    count += below == std::max(network.out_degree(v), 1U) ? 1 : 0;
  }
  omnians.resize(count);
  return omnians;
}

std::pair<Vertex, Vertex> indistinct_leaves_of(const Network& network) {
  Scratch<Vertex> leaf_named(network.names().size(), no_vertex);
  leaf_named[no_name] = 0;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const Vertex if_leaf = 0U - static_cast<Vertex>(network.is_leaf(v));
    const Vertex earlier = std::exchange(leaf_named[network.name_id(v) & if_leaf], v);
    if ((~earlier & if_leaf) != 0) return {earlier, v};
  }
  return {no_vertex, no_vertex};
}

// Interior vertices with the very same children are omnians, whose children have the same sum.
bool have_equal_sums(const Network& network, Column<Vertex> omnians) {
  for (Vertex& sum : omnians) {
    const auto children = network.children(std::exchange(sum, 0));
    for (const Vertex child : children) sum += (child + 1) * (child + 0x9E3779B9U);
  }
  std::ranges::sort(omnians);
  return std::ranges::adjacent_find(omnians) != omnians.end();
}

}  // namespace

Column<Vertex> arc_tails(const Network& network) {
  return arc_tails(network.vertex_count(), network.arc_count(),
                   [&](Vertex v) { return network.first_arc(v); });
}

const Column<Vertex>& Survey::tails() const {
  return tails_ ? *tails_ : tails_.emplace(arc_tails(*this));
}

const Column<Vertex>& Survey::omnians() const {
  return omnians_ ? *omnians_ : omnians_.emplace(omnians_of(*this));
}

std::pair<Vertex, Vertex> Survey::indistinct_leaves() const {
  if (!indistinct_leaves_) indistinct_leaves_ = indistinct_leaves_of(*this);
  return *indistinct_leaves_;
}

bool Survey::may_have_twins() const {
  if (!may_have_twins_) {
    may_have_twins_ = indistinct_leaves().second != no_vertex ||
                      (omnians().size() > 1 && have_equal_sums(*this, omnians()));
  }
  return *may_have_twins_;
}

}  // namespace mulfold
