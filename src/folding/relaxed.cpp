#include "mulfold/folding/relaxed.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "core/arithmetic.hpp"
#include "core/choices.hpp"
#include "core/cluster_index.hpp"
#include "folding/cluster_gaps.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

// With fewer shapes to compare, quick bounds are not worth their memory.
constexpr std::size_t many_shapes = 8;

std::vector<double> vertex_supports(const Network& network) {
  const std::span<const Support> supports = network.supports();
  std::vector<double> of_vertex(network.vertex_count(), no_value);
  for (Arc arc = 0; arc < network.arc_count(); ++arc) {
    if (has_value(supports[arc].value) && !network.is_leaf(network.head(arc)))
      of_vertex[network.head(arc)] = supports[arc].value;
  }
  return of_vertex;
}

class Relaxer {
 public:
  Relaxer(const Network& network, double tolerance)
      : network_(network),
        tolerance_(tolerance),
        own_support_(vertex_supports(network)),
        subtrees_(network.vertex_count()),
        stand_in_(network.vertex_count()) {
    std::iota(stand_in_.begin(), stand_in_.end(), Vertex{0});
    const Column<SubtreeId> subtrees = table_.add(network, {.suppress_unary = true});
    clusters_.extend(table_);
    for (Vertex v = 0; v < subtrees.size(); ++v) subtrees_[v].id = subtrees[v];
    count_leaves_and_copies();
  }

  // Vertices with the same names come together, after all that are below them. Unary vertices
  // are never replaced, and come last among them.
  std::vector<Merge> merge() {
    const auto group = [&](Vertex v) {
      return std::tuple(subtrees_[v].leaves, clusters_[subtrees_[v].id], is_unary(v));
    };
    order_ = stand_in_;
    std::stable_sort(order_.begin(), order_.end(),
                     [&](Vertex a, Vertex b) { return group(a) < group(b); });
    for (auto begin = order_.begin(), end = begin; begin != order_.end(); begin = end) {
      end = std::find_if(begin, order_.end(), [&](Vertex v) { return group(v) != group(*begin); });
      std::for_each(begin, end, [&](Vertex v) { update(v); });
      if (end - begin > 1 && !is_unary(*begin)) merge_topologies(ranked_topologies({begin, end}));
    }
    return std::move(merges_);
  }

  [[nodiscard]] Network result() const {
    std::vector<bool> is_used(network_.vertex_count());
    is_used.back() = true;
    for (auto v = order_.rbegin(); v != order_.rend(); ++v) {
      if (!is_used[*v]) continue;
      for (const Vertex child : network_.children(*v)) is_used[stand_in_[child]] = true;
    }
    NetworkColumns columns;
    columns.names = network_.columns().names;
    columns.root_values = network_.root_values();
    std::vector<Vertex> number(network_.vertex_count());
    for (const Vertex v : order_) {
      if (!is_used[v]) continue;
      for (Arc arc = network_.first_arc(v); arc < network_.end_arc(v); ++arc) {
        columns.add_arc(number[stand_in_[network_.head(arc)]], network_.values(arc));
      }
      number[v] = columns.add_vertex(network_.name_id(v));
    }
    return Network(std::move(columns));
  }

 private:
  // What unfolds below a vertex, after the merges there.
  struct Subtree {
    SubtreeId id = no_subtree;
    double leaves = 0, copies = 0, clusters = 0;
    double support_sum = 0, support_count = 0;

    [[nodiscard]] double support() const {
      return support_count == 0 ? no_value : round_computed(support_sum / support_count);
    }
    [[nodiscard]] double merit() const { return support_count == 0 ? -HUGE_VAL : support(); }
  };

  // The vertices with the same subtree, the best supported first.
  struct Topology {
    std::vector<Vertex> vertices;
    double copies = 0;
  };

  [[nodiscard]] bool is_unary(Vertex v) const { return network_.out_degree(v) == 1; }

  void count_leaves_and_copies() {
    for (Vertex v = 0; v < subtrees_.size(); ++v) {
      if (network_.is_leaf(v)) subtrees_[v].leaves = 1;
      for (const Vertex child : network_.children(v))
        subtrees_[v].leaves += subtrees_[child].leaves;
    }
    if (subtrees_.back().leaves > 0x1p52) {
      throw Error("the unfolding has more than 2^52 leaves, too many for relaxed folding");
    }
    subtrees_.back().copies = 1;
    for (Vertex v = network_.vertex_count(); v-- > 0;) {
      for (const Vertex child : network_.children(v))
        subtrees_[child].copies += subtrees_[v].copies;
    }
  }

  void update(Vertex v) {
    Subtree& subtree = subtrees_[v];
    subtree.clusters = is_unary(v) ? 0 : 1;
    if (has_value(own_support_[v])) {
      subtree.support_sum = own_support_[v];
      subtree.support_count = 1;
    }
    below_.clear();
    for (const Vertex child : network_.children(v)) {
      const Subtree& part = subtrees_[stand_in_[child]];
      below_.push_back(part.id);
      subtree.clusters += part.clusters;
      subtree.support_sum += part.support_sum;
      subtree.support_count += part.support_count;
    }
    std::sort(below_.begin(), below_.end());
    if (!below_.empty()) subtree.id = is_unary(v) ? below_[0] : table_.add_interior(below_);
    clusters_.extend(table_);
  }

  [[nodiscard]] std::vector<Topology> ranked_topologies(std::span<const Vertex> group) const {
    std::vector<Topology> topologies;
    std::map<SubtreeId, std::size_t> position;
    for (const Vertex v : group) {
      const std::size_t at = position.emplace(subtrees_[v].id, topologies.size()).first->second;
      if (at == topologies.size()) topologies.emplace_back();
      std::vector<Vertex>& vertices = topologies[at].vertices;
      vertices.push_back(v);
      topologies[at].copies += subtrees_[v].copies;
      if (subtrees_[v].merit() > subtrees_[vertices[0]].merit())
        std::swap(vertices[0], vertices.back());
    }
    const auto rank = [&](const Topology& topology) {
      return std::pair(subtrees_[topology.vertices[0]].merit(), topology.copies);
    };
    std::stable_sort(topologies.begin(), topologies.end(),
                     [&](const Topology& a, const Topology& b) { return rank(a) > rank(b); });
    return topologies;
  }

  // The distance to the first of the nearest, or `no_vertex` if none is within the tolerance.
  std::pair<double, Vertex> nearest(Vertex v, std::span<const Vertex> others) {
    std::pair found(tolerance_, no_vertex);
    for (const Vertex other : others) {
      const Subtree &a = subtrees_[v], &b = subtrees_[other];
      const double scale = a.clusters + b.clusters;
      if (others.size() >= many_shapes && gaps_.quick_bound(a.id, b.id) / scale > found.first)
        continue;
      const auto distance = gaps_.within(a.id, b.id, scale, found.first);
      if (distance && (found.second == no_vertex || *distance < found.first))
        found = {*distance, other};
    }
    return found;
  }

  void merge_topologies(std::span<const Topology> topologies) {
    if (topologies.size() < 2) return;
    // Two subtrees have fewer than four clusters for each leaf of one.
    const bool needs_same_clusters =
        4 * subtrees_[topologies[0].vertices[0]].leaves * tolerance_ < 1;
    std::map<std::uint64_t, std::vector<Vertex>> kept_by_fingerprint;
    for (const Topology& topology : topologies) {
      allow_interrupt();
      const Vertex v = topology.vertices[0];
      std::vector<Vertex>& kept =
          kept_by_fingerprint[needs_same_clusters ? gaps_.fingerprint(subtrees_[v].id) : 0];
      const auto [distance, better] = nearest(v, kept);
      if (better == no_vertex) {
        kept.push_back(v);
        continue;
      }
      merges_.push_back({sketch(v), sketch(better), distance, subtrees_[v].support(),
                         subtrees_[better].support()});
      for (const Vertex copy : topology.vertices) stand_in_[copy] = better;
    }
  }

  [[nodiscard]] std::string sketch(Vertex top) const {
    constexpr std::size_t most_bytes = 100;
    std::string text;
    std::vector<std::pair<Vertex, Arc>> path{{top, 0}};
    while (!path.empty() && text.size() < most_bytes) {
      const auto [v, done] = path.back();
      const bool is_finished = done == network_.out_degree(v);
      if (network_.is_leaf(v)) text += newick_name(network_.name(v));
      if (network_.out_degree(v) > 1) text += is_finished ? ')' : done == 0 ? '(' : ',';
      ++path.back().second;
      if (is_finished) path.pop_back();
      if (!is_finished) path.emplace_back(stand_in_[network_.children(v)[done]], 0);
    }
    return path.empty() ? text : text + "...";
  }

  const Network& network_;
  double tolerance_;
  std::vector<double> own_support_;
  SubtreeTable table_;
  ClusterIndex clusters_;
  ClusterGaps gaps_{table_, clusters_};
  std::vector<Subtree> subtrees_;
  std::vector<Vertex> stand_in_, order_;
  std::vector<SubtreeId> below_;
  std::vector<Merge> merges_;
};

std::string merge_text(const Merge& merge) {
  const auto side = [](const std::string& subtree, double support) {
    return printable(subtree) +
           (has_value(support) ? " [support " + short_number(support) + "]" : "");
  };
  return "merged " + side(merge.replaced, merge.replaced_support) + " into " +
         side(merge.kept, merge.kept_support) + " at distance " + short_number(merge.distance);
}

}  // namespace

void validate_tolerance(double tolerance) { require_share(tolerance, "the tolerance"); }

RelaxedFold relaxed_fold(Network network, double tolerance, const FoldOptions& options,
                         Notes* notes) {
  validate_tolerance(tolerance);
  // Siblings that count once must do so before names are compared.
  const Network source = options.merge_siblings ? fold(network, options) : network;
  Relaxer relaxer(source, tolerance);
  std::vector<Merge> merges = relaxer.merge();
  for (const Merge& merge : merges) add_hint(notes, "", merge_text(merge));
  if (!merges.empty()) network = relaxer.result();
  return {fold(std::move(network), options, notes), std::move(merges)};
}

}  // namespace mulfold
