#include "mulfold/edit/prune.hpp"

#include <unordered_map>

#include "core/arithmetic.hpp"
#include "core/record.hpp"

namespace mulfold {
namespace {

// Removes leaves, and then joins arcs in series and in parallel until nothing changes. Only what
// the removal touched is joined, so the input's own parallel arcs and unary vertices stay.
class Pruner {
 public:
  Pruner(const Network& network, const Selection& selection)
      : network_(network), nodes_(network.vertex_count()), links_(network.arc_count()) {
    for (Vertex v = 0; v < nodes_.size(); ++v) {
      for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
        if (nodes_[network.head(arc)].stays) add(arc, v);
      }
      Node& node = nodes_[v];
      node.name = network.name_id(v);
      node.stays = network.is_leaf(v) ? selection.keeps(network.name(v)) : node.out.count != 0;
      if (node.stays && node.out.count < network.out_degree(v)) touch(v);
    }
    if (!nodes_.back().stays) throw Error("pruning leaves no leaf of this record");
  }

  [[nodiscard]] bool changes_nothing() const { return waiting_.empty(); }
  [[nodiscard]] bool has_merged_arcs() const { return has_merged_arcs_; }

  Network build() {
    while (!waiting_.empty()) {
      const Node& node = nodes_[waiting_.back()];
      waiting_.pop_back();
      if (node.in.count == 1 && node.out.count == 1) join_in_series(node.in.only, node.out.only);
    }
    NetworkColumns columns;
    columns.names = network_.columns().names;
    columns.root_values = lower_root();
    Column<Vertex> image(nodes_.size());
    for (Vertex v = 0; v < nodes_.size(); ++v) {
      if (!nodes_[v].stays) continue;
      for (Arc arc = network_.first_arc(v); arc < network_.end_arc(v); ++arc) {
        if (links_[arc].stays) columns.add_arc(image[links_[arc].head], links_[arc].values);
      }
      image[v] = columns.add_vertex(nodes_[v].name);
    }
    for (const HybridTag tag : network_.columns().tags) {
      if (nodes_[tag.vertex].in.count > 1) columns.tags.push_back({image[tag.vertex], tag.tag});
    }
    return Network(std::move(columns));
  }

 private:
  struct Arcs {
    Arc count = 0;
    /// The exclusive or of all, which is the arc itself if there is one.
    Arc only = 0;
  };
  struct Node {
    Arcs in, out;
    NameId name = no_name;
    bool stays = false, is_touched = false;
  };
  struct Link {
    Vertex tail = 0, head = 0;
    ArcValues values;
    Support support;
    /// The parallel arcs that it stands for.
    Arc merged = 1;
    bool stays = false;
  };

  static std::uint64_t ends_of(const Link& link) {
    return std::uint64_t{link.tail} << 32U | link.head;
  }

  void set_present(Arc arc, bool stays) {
    links_[arc].stays = stays;
    for (Arcs* arcs : {&nodes_[links_[arc].tail].out, &nodes_[links_[arc].head].in})
      *arcs = {stays ? arcs->count + 1 : arcs->count - 1, arcs->only ^ arc};
  }

  void add(Arc arc, Vertex tail) {
    links_[arc] = {tail, network_.head(arc), network_.values(arc), network_.supports()[arc]};
    set_present(arc, true);
    if (network_.is_hybrid(network_.head(arc))) into_hybrids_.emplace(ends_of(links_[arc]), arc);
  }

  void touch(Vertex v) {
    nodes_[v].is_touched = true;
    waiting_.push_back(v);
  }

  // The upper arc takes the place of both.
  void join_in_series(Arc upper_arc, Arc lower_arc) {
    set_present(upper_arc, false);
    set_present(lower_arc, false);
    Link &upper = links_[upper_arc], joined = links_[lower_arc];
    nodes_[upper.head].stays = false;
    const bool ends_at_hybrid = nodes_[joined.head].in.count != 0;
    if (!ends_at_hybrid && !network_.is_leaf(joined.head)) take_higher_support(upper, joined);
    joined.values.length = add_lengths(upper.values.length, joined.values.length);
    joined.tail = upper.tail;
    upper = joined;
    set_present(upper_arc, true);
    if (!ends_at_hybrid) return;
    // An entry goes stale only when one of its ends goes, and is then never looked up.
    const Arc twin = into_hybrids_.emplace(ends_of(upper), upper_arc).first->second;
    if (twin != upper_arc) join_in_parallel(twin, upper_arc);
  }

  // Either arc vouches for the cluster that is left.
  void take_higher_support(const Link& upper, Link& lower) {
    if (!has_value(upper.support.value) || upper.support.value <= lower.support.value) return;
    NameId& name = nodes_[lower.head].name;
    const bool has_own_name = name != lower.support.spelling;
    lower.support = {upper.support.value, has_own_name ? no_name : upper.support.spelling};
    lower.values.support = has_own_name ? upper.support.value : upper.values.support;
    if (!has_own_name) name = upper.support.spelling;
  }

  void join_in_parallel(Arc kept_arc, Arc other_arc) {
    set_present(other_arc, false);
    Link& kept = links_[kept_arc];
    const Link& other = links_[other_arc];
    const bool is_last = nodes_[kept.head].in.count == 1;
    double own = kept.values.gamma, others = other.values.gamma;
    if (is_last && !has_value(own)) own = 1 - others;
    if (is_last && !has_value(others)) others = 1 - own;
    const double share =
        own + others > 0 ? own / (own + others) : kept.merged / (1.0 * kept.merged + other.merged);
    const double mean = share * kept.values.length + (1 - share) * other.values.length;
    kept.values = {
        has_value(mean) ? round_computed(mean) : std::fmax(kept.values.length, other.values.length),
        no_value, is_last ? no_value : std::min(round_computed(own + others), 1.0)};
    kept.support.value = no_value;
    kept.merged = is_last ? 1 : kept.merged + other.merged;
    has_merged_arcs_ = true;
    touch(kept.tail);
    touch(kept.head);
  }

  // A root that is left with one child goes. Returns the values of the one that takes its place.
  ArcValues lower_root() {
    Node& root = nodes_.back();
    if (!root.is_touched || root.out.count != 1) return network_.root_values();
    const Link& link = links_[root.out.only];
    root.stays = false;
    if (link.support.spelling != no_name) nodes_[link.head].name = no_name;
    const double length = network_.root_values().length;
    return {.length = has_value(length) ? add_lengths(length, link.values.length) : no_value};
  }

  const Network& network_;
  std::vector<Node> nodes_;
  std::vector<Link> links_;
  std::unordered_map<std::uint64_t, Arc> into_hybrids_;
  std::vector<Vertex> waiting_;
  bool has_merged_arcs_ = false;
};

}  // namespace

UnseenNames::UnseenNames(const Selection& selection) : names_(selection.drop) {
  if (selection.keep) names_.insert(selection.keep->begin(), selection.keep->end());
}

void UnseenNames::see(const Network& network) {
  for (Vertex v = 0; v < network.vertex_count() && !empty(); ++v) {
    const auto found = network.is_leaf(v) ? names_.find(network.name(v)) : names_.end();
    if (found != names_.end()) names_.erase(found);
  }
}

void UnseenNames::warn(Notes* notes) const {
  constexpr std::size_t most_shown = 10;
  if (empty()) return;
  std::vector<std::string> shown;
  for (auto name = names_.begin(); name != names_.end() && shown.size() < most_shown; ++name)
    shown.push_back(cite(*name));
  if (names_.size() > most_shown) shown.emplace_back("...");
  add_warning(notes, "",
              "no record has a leaf with " + counted(names_.size(), "name") +
                  " to keep or drop: " + listed(shown));
}

Record prune(Record record, const Selection& selection, Notes* notes) {
  Pruner pruner(record.network, selection);
  if (pruner.changes_nothing()) return record;
  Network pruned = pruner.build();
  if (pruner.has_merged_arcs()) {
    add_hint(notes, "pruning merged parents of a hybrid",
             "pruning left nothing to tell two parents of a hybrid apart, so they are now one");
  }
  return with_network(std::move(record), std::move(pruned));
}

Record without_leaves(Record record, std::span<const Vertex> leaves) {
  if (leaves.empty()) return record;
  NetworkColumns columns = record.network.columns();
  for (const Vertex v : leaves) columns.name[v] = no_name;
  record.network = Network(std::move(columns));
  return prune(std::move(record), {.drop = {""}});
}

}  // namespace mulfold
