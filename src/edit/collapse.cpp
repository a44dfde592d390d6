#include "core/arithmetic.hpp"
#include "core/number_text.hpp"
#include "core/record.hpp"
#include "edit/spanning_tree.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/edit/prune.hpp"

namespace mulfold {
namespace {

bool can_contract(const Network& network, Arc arc) {
  return !network.is_leaf(network.head(arc)) && !network.is_hybrid(network.head(arc));
}

void warn_of_support(double limit, double highest, Notes* notes) {
  if (!has_value(highest)) {
    add_warning(notes, "no support to collapse by",
                "no interior arc has support, so none is collapsed for it; " +
                    spell::option("support", "KEY") + " names an annotation that holds it");
  } else if (limit > 1 && highest <= 1) {
    add_warning(notes, "support on another scale",
                "no support is above 1, so every arc that has one is below " + short_number(limit) +
                    "; was " + short_number(limit / 100) + " meant?");
  } else if (limit > 0 && limit < 1 && highest > 1) {
    add_warning(notes, "support on another scale",
                "support goes up to " + short_number(highest) + ", so hardly an arc is below " +
                    short_number(limit) + "; was " + short_number(limit * 100) + " meant?");
  }
}

void warn_of_values(const Network& network, const CollapseOptions& options, Notes* notes) {
  bool has_interior_arc = false;
  double highest = no_value, longest = no_value;
  for (Arc arc = 0; arc < network.arc_count(); ++arc) {
    if (!can_contract(network, arc)) continue;
    has_interior_arc = true;
    if (options.below) highest = std::fmax(highest, network.supports()[arc].value);
    longest = std::fmax(longest, network.length(arc));
  }
  // Trees of three leaves have no split that could have support.
  if (options.below && has_interior_arc && (has_value(highest) || network.leaf_count() > 3))
    warn_of_support(*options.below, highest, notes);
  if (options.shorter && has_interior_arc && !has_value(longest)) {
    add_warning(notes, "no lengths to collapse by",
                "no interior arc has a length, so none is collapsed for it");
  }
}

// Each vertex that `goes` has one parent, which takes its children in its place.
Network contracted(const Network& network, const std::vector<bool>& goes) {
  NetworkColumns columns;
  columns.names = network.columns().names;
  columns.root_values = network.root_values();
  Column<Vertex> image(network.vertex_count());
  // An arc, and the length of those contracted above it.
  std::vector<std::pair<Arc, double>> waiting;
  const auto open = [&](Vertex v, double above) {
    for (Arc arc = network.end_arc(v); arc-- > network.first_arc(v);)
      waiting.emplace_back(arc, above);
  };
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (goes[v]) continue;
    for (open(v, no_value); !waiting.empty();) {
      const auto [arc, above] = waiting.back();
      waiting.pop_back();
      ArcValues values = network.values(arc);
      values.length = add_lengths(above, values.length);
      const Vertex head = network.head(arc);
      goes[head] ? open(head, values.length) : columns.add_arc(image[head], values);
    }
    image[v] = columns.add_vertex(network.name_id(v));
  }
  for (const HybridTag tag : network.columns().tags) {
    if (!goes[tag.vertex]) columns.tags.push_back({image[tag.vertex], tag.tag});
  }
  return Network(std::move(columns));
}

}  // namespace

void CollapseOptions::validate() const {
  for (const double limit : {below.value_or(0), shorter.value_or(0)}) {
    if (!std::isfinite(limit) || limit < 0)
      throw Error("a limit for collapsing must be 0 or more, but is " + short_number(limit));
  }
}

Record collapse(Record record, const CollapseOptions& options, Notes* notes, bool spares_root) {
  options.validate();
  const Network& network = record.network;
  warn_of_values(network, options, notes);
  std::vector<bool> goes(network.vertex_count());
  const Arc end = spares_root ? network.first_arc(first_branching(network)) : network.arc_count();
  for (Arc arc = 0; arc < end; ++arc) {
    goes[network.head(arc)] = can_contract(network, arc) &&
                              ((options.below && network.supports()[arc].value < *options.below) ||
                               (options.shorter && network.length(arc) < *options.shorter));
  }
  Network result = contracted(network, goes);
  return with_network(std::move(record), std::move(result));
}

}  // namespace mulfold
