#include "events/hybrids.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <ranges>
#include <set>
#include <unordered_map>

#include "core/big_int.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/subtree_table.hpp"

namespace mulfold {
namespace {

using NameSet = std::vector<NameId>;

NameSet as_set(NameSet names) {
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

// A network with distinct leaves keeps its own hybrids, even where folding would make more.
std::vector<Vertex> folded_vertices(const Network& network) {
  SubtreeTable table;
  const Column<SubtreeId> ids = table.add(network, {.suppress_unary = true});
  const bool folds = repeats_a_leaf_name(network);
  std::vector<Vertex> first(table.size(), no_vertex), folded(network.vertex_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (first[ids[v]] == no_vertex || !folds) first[ids[v]] = v;
    folded[v] = network.out_degree(v) == 1 ? folded[network.children(v)[0]] : first[ids[v]];
  }
  return folded;
}

class HybridFinder {
 public:
  explicit HybridFinder(const Network& network)
      : network_(network),
        folded_(folded_vertices(network)),
        nodes_(network.vertex_count()),
        events_with_(network.names().size()) {
    read_arcs();
    find_lineages();
    find_relatives();
  }

  Hybrids run() && {
    Hybrids found;
    std::vector<BigInt> paths(nodes_.size());
    paths[folded_.back()] = 1;
    for (auto v = static_cast<Vertex>(nodes_.size()); v-- > 0;) {
      if (folded_[v] != v) continue;
      const BigInt own = std::move(paths[v]);
      for (const Vertex child : network_.children(v)) paths[folded_[child]] += own;
      if (is_event(v)) found.events.emplace_back(event(v)).copies = own.str();
    }
    std::ranges::stable_sort(found.events, {}, &Event::taxa);
    found.folded = std::move(folded_);
    return found;
  }

 private:
  struct Entry {
    Vertex tail;
    Arc arc;
    double gamma;
  };

  struct Node {
    std::vector<Entry> entries;
    /// The least support of its copies.
    double support = no_value;
    /// Of a vertex with one child, the product of gamma down to the folded vertex.
    double gamma = no_value;
    /// The one event that all its arcs lead to, if there is nothing else below it.
    Vertex only = no_vertex;
    /// Then the lowest vertex above it that has something else, or where the way up forks.
    Vertex lineage = no_vertex;
    NameSet taxa;
  };

  // What lies below a vertex, down to the first hybrids.
  struct Reach {
    NameSet leaves;
    /// Each with the lineage that enters it, or `no_vertex` if several do.
    std::map<Vertex, Vertex> hybrids;
    /// Those entered with a gamma above a half.
    std::set<Vertex> major;

    void enter(Vertex hybrid, Vertex lineage) {
      Vertex& known = hybrids.try_emplace(hybrid, lineage).first->second;
      if (known != lineage) known = no_vertex;
    }

    void absorb(Reach other) {
      if (other.hybrids.size() > hybrids.size()) std::swap(*this, other);
      leaves.insert(leaves.end(), other.leaves.begin(), other.leaves.end());
      for (const auto& [hybrid, lineage] : other.hybrids) enter(hybrid, lineage);
      major.merge(other.major);
    }
  };

  [[nodiscard]] bool is_event(Vertex v) const { return nodes_[v].entries.size() > 1; }
  [[nodiscard]] Vertex target(Arc arc) const { return folded_[network_.head(arc)]; }

  [[nodiscard]] double gamma_along(Arc arc) const {
    const double own = network_.gamma(arc), below = nodes_[network_.head(arc)].gamma;
    if (network_.is_hybrid(network_.head(arc))) return has_value(below) ? own * below : own;
    return below;
  }

  void read_arcs() {
    const std::span<const Support> supports = network_.supports();
    for (Vertex v = 0; v < nodes_.size(); ++v) {
      for (Arc arc = network_.first_arc(v); arc < network_.end_arc(v); ++arc) {
        Node& below = nodes_[target(arc)];
        if (network_.out_degree(network_.head(arc)) != 1)
          below.support = std::fmin(below.support, supports[arc].value);
        if (network_.out_degree(v) == 1) nodes_[v].gamma = gamma_along(arc);
        if (folded_[v] == v) below.entries.push_back({v, arc, gamma_along(arc)});
      }
    }
  }

  void find_lineages() {
    const auto event_below = [&](Vertex child) {
      return is_event(folded_[child]) ? folded_[child] : nodes_[folded_[child]].only;
    };
    for (Vertex v = 0; v < nodes_.size(); ++v) {
      if (folded_[v] != v || network_.is_leaf(v)) continue;
      const Vertex first = event_below(network_.children(v)[0]);
      const auto is_same = [&](Vertex child) { return event_below(child) == first; };
      if (std::ranges::all_of(network_.children(v), is_same)) nodes_[v].only = first;
    }
    for (auto v = static_cast<Vertex>(nodes_.size()); v-- > 0;) {
      Node& node = nodes_[v];
      const bool climbs = node.only != no_vertex && node.entries.size() == 1;
      node.lineage = climbs ? nodes_[node.entries[0].tail].lineage : v;
    }
  }

  // From the leaves up, so that each reach takes over those below it.
  void find_relatives() {
    std::map<Vertex, std::vector<Vertex>> parented;
    for (Vertex v = 0; v < nodes_.size(); ++v) {
      if (!is_event(v)) continue;
      parented.try_emplace(v);
      for (const Entry& entry : nodes_[v].entries)
        parented[nodes_[entry.tail].lineage].push_back(v);
    }
    for (const auto& [v, hybrids] : parented) {
      Reach below = reach(v);
      for (const Vertex hybrid : as_set(hybrids)) parents_[hybrid][v] = parent(hybrid, v, below);
      if (is_event(v)) {
        nodes_[v].taxa = all_names(below);
        for (const NameId name : nodes_[v].taxa) events_with_[name].push_back(v);
      } else {
        reaches_.emplace(v, std::move(below));
      }
    }
  }

  [[nodiscard]] Reach reach(Vertex top) {
    allow_interrupt();
    Reach found;
    for (std::vector<Vertex> waiting{top}; !waiting.empty();) {
      const Vertex v = waiting.back();
      waiting.pop_back();
      if (auto known = reaches_.extract(v)) {
        found.absorb(std::move(known.mapped()));
        continue;
      }
      if (network_.is_leaf(v)) found.leaves.push_back(network_.name_id(v));
      for (Arc arc = network_.first_arc(v); arc < network_.end_arc(v); ++arc) {
        const Vertex next = target(arc);
        is_event(next) ? found.enter(next, nodes_[v].lineage) : waiting.push_back(next);
        if (is_event(next) && gamma_along(arc) > 0.5) found.major.insert(next);
      }
    }
    return found;
  }

  void add_taxa(Vertex hybrid, NameSet& names) const {
    names.insert(names.end(), nodes_[hybrid].taxa.begin(), nodes_[hybrid].taxa.end());
  }

  [[nodiscard]] NameSet all_names(const Reach& below) const {
    NameSet names = below.leaves;
    for (const auto& each : below.hybrids) add_taxa(each.first, names);
    return as_set(std::move(names));
  }

  [[nodiscard]] NameSet near_names(const Reach& below) const {
    NameSet names = below.leaves;
    for (const Vertex hybrid : below.major) add_taxa(hybrid, names);
    return as_set(std::move(names));
  }

  [[nodiscard]] std::vector<std::string> spelled(const NameSet& ids) const {
    std::vector<std::string> names;
    for (const NameId id : ids) names.emplace_back(network_.names()[id]);
    std::ranges::sort(names);
    return names;
  }

  // Whether it reaches a higher hybrid with all the same taxa. Either list of them may be long.
  [[nodiscard]] bool reaches_holder(const Reach& below, Vertex hybrid) const {
    const NameSet& own = nodes_[hybrid].taxa;
    const auto holds = [&](Vertex v) {
      return v > hybrid && below.hybrids.contains(v) && std::ranges::includes(nodes_[v].taxa, own);
    };
    if (events_with_[own[0]].size() < below.hybrids.size())
      return std::ranges::any_of(events_with_[own[0]], holds);
    return std::ranges::any_of(below.hybrids, [&](const auto& each) { return holds(each.first); });
  }

  [[nodiscard]] Parent parent(Vertex hybrid, Vertex lineage, const Reach& below) const {
    const auto others = [&](const NameSet& all) {
      NameSet names;
      std::ranges::set_difference(all, nodes_[hybrid].taxa, std::back_inserter(names));
      return names;
    };
    const NameSet near = others(near_names(below));
    return {spelled(near.empty() ? others(all_names(below)) : near),
            near.empty() || below.hybrids.at(hybrid) != lineage || reaches_holder(below, hybrid)};
  }

  [[nodiscard]] PlacedEvent event(Vertex v) {
    const std::map<Vertex, Parent> by_lineage = std::move(parents_.at(v));
    std::vector<Entry> entries = nodes_[v].entries;
    const auto parent_of = [&](const Entry& entry) -> const Parent& {
      return by_lineage.at(nodes_[entry.tail].lineage);
    };
    std::ranges::stable_sort(entries, [&](const Entry& a, const Entry& b) {
      return parent_of(a).relatives < parent_of(b).relatives;
    });
    PlacedEvent event{{.taxa = spelled(nodes_[v].taxa), .is_auto = by_lineage.size() == 1}, v};
    event.relatives_support = nodes_[v].support;
    for (const Entry& entry : entries) {
      Parent& parent = event.parents.emplace_back(parent_of(entry));
      parent.gamma = entry.gamma;
      parent.is_unsampled = parent.is_unsampled && !event.is_auto;
      event.arcs.push_back(entry.arc);
      event.tails.push_back(entry.tail);
      const bool has_own = network_.out_degree(network_.head(entry.arc)) == 1 &&
                           has_value(network_.supports()[entry.arc].value);
      event.relatives_support =
          std::fmin(event.relatives_support,
                    has_own ? network_.supports()[entry.arc].value : nodes_[entry.tail].support);
    }
    event.support = has_value(nodes_[v].support) ? nodes_[v].support : event.relatives_support;
    return event;
  }

  const Network& network_;
  std::vector<Vertex> folded_;
  std::vector<Node> nodes_;
  std::vector<std::vector<Vertex>> events_with_;
  // Those that no higher one has taken over yet.
  std::unordered_map<Vertex, Reach> reaches_;
  // Of each hybrid, by lineage.
  std::unordered_map<Vertex, std::map<Vertex, Parent>> parents_;
};

}  // namespace

bool Event::has_relatives_of(const Event& other) const {
  return is_auto == other.is_auto &&
         std::ranges::equal(parents, other.parents, {}, &Parent::relatives, &Parent::relatives);
}

bool repeats_a_leaf_name(const Network& network) {
  std::vector<bool> is_seen(network.names().size(), false);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!network.is_leaf(v)) continue;
    if (is_seen[network.name_id(v)]) return true;
    is_seen[network.name_id(v)] = true;
  }
  return false;
}

Hybrids hybrids_of(const Network& network) { return HybridFinder(network).run(); }

}  // namespace mulfold
