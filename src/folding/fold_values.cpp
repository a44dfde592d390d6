#include "folding/fold_values.hpp"

#include <algorithm>

#include "core/arithmetic.hpp"
#include "core/prefetch.hpp"
#include "core/scratch.hpp"

namespace mulfold {
namespace {

// A number of paths, which may be far beyond the range of a double.
struct PathCount {
  double mantissa = 0;
  std::int64_t exponent = 0;

  [[nodiscard]] double in_units_of(std::int64_t unit_exponent) const {
    constexpr std::int64_t smallest = -900;  // Keeps the weight of a rare copy above 0.
    return std::ldexp(mantissa, static_cast<int>(std::max(exponent - unit_exponent, smallest)));
  }

  void add(const PathCount& other) {
    const std::int64_t unit = std::max(exponent, other.exponent);
    int shift = 0;
    mantissa = std::frexp(in_units_of(unit) + other.in_units_of(unit), &shift);
    exponent = unit + shift;
  }
};

// How many copies each vertex has in the unfolding, on one scale for all with the same subtree.
Column<double> copy_weights(const Network& network, const Column<SubtreeId>& subtrees) {
  std::vector<PathCount> paths(network.vertex_count());
  std::vector<std::int64_t> unit(subtrees.size(), 0);
  paths.back() = {1, 0};
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    for (const Vertex child : network.children(v)) paths[child].add(paths[v]);
    unit[subtrees[v]] = std::max(unit[subtrees[v]], paths[v].exponent);
  }
  Column<double> weights(paths.size());
  for (Vertex v = 0; v < paths.size(); ++v) weights[v] = paths[v].in_units_of(unit[subtrees[v]]);
  return weights;
}

// The merged values of a number of arcs.
class Merger {
 public:
  Merger(std::size_t arcs, const Network& network)
      : length_(network.has_lengths() ? arcs : 0, no_value),
        weight_(length_.size()),
        support_(network.has_support() ? arcs : 0, unseen) {}

  [[gnu::always_inline]] void add(Arc arc, const ArcValues& copy, double weight) {
    if (has_value(copy.length)) add_length(arc, copy.length, weight);
    if (support_.empty()) return;
    const bool agrees = support_[arc] == unseen || support_[arc] == copy.support;
    support_[arc] = agrees ? copy.support : no_value;
  }

  [[gnu::always_inline]] void prefetch(Arc arc) const {
    if (length_.empty()) return;
    __builtin_prefetch(length_.data() + arc);
    __builtin_prefetch(weight_.data() + arc);
  }

  void move_into(NetworkColumns& columns) {
    for (std::size_t i = 0; i < computed_.size(); ++i) {
      __builtin_prefetch(&length_[ahead_of(computed_, i)]);
      length_[computed_[i]] = round_computed(length_[computed_[i]]);
    }
    columns.length = std::move(length_);
    columns.support = std::move(support_);
  }

 private:
  static constexpr double unseen = std::numeric_limits<double>::infinity();

  // A running mean, so that equal copies give exactly their length.
  [[gnu::always_inline]] void add_length(Arc arc, double length, double weight) {
    double& mean = length_[arc];
    if (!has_value(mean)) {
      mean = length;
      weight_[arc] = weight;
      return;
    }
    const double sum = std::fabs(weight_[arc]) + weight;
    if (mean != length && weight_[arc] > 0) computed_.push_back(arc);
    weight_[arc] = mean != length || weight_[arc] < 0 ? -sum : sum;
    if (mean != length) mean = mean * (1 - weight / sum) + length * (weight / sum);
  }

  Column<double> length_;
  // Negative for the arcs in `computed_`, whose copies differ.
  Scratch<double> weight_;
  Column<Arc> computed_;
  Column<double> support_;
};

class ValueFolder {
 public:
  ValueFolder(const Network& network, const Column<SubtreeId>& subtrees, NetworkColumns& folded)
      : network_(network),
        subtrees_(subtrees),
        folded_(folded),
        merger_(folded.head.size(), network) {}

  void run() {
    const Column<double> weights =
        network_.is_tree() ? Column<double>() : copy_weights(network_, subtrees_);
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      if (network_.is_leaf(v)) continue;
      if (subtrees_.size() > most_in_cache) prefetch_after(v);
      if (is_suppressed(v)) {
        record_suppressed(v);
      } else {
        add_copy(v, weights.empty() ? 1 : weights[v]);
      }
    }
    merger_.move_into(folded_);
    folded_.root_values = down_to_subtree(network_.root_values(), network_.root());
  }

 private:
  using SubtreeAndArc = std::pair<SubtreeId, Arc>;

  // The arcs of a repeated subtree lie anywhere.
  [[gnu::always_inline]] void prefetch_after(Vertex v) const {
    __builtin_prefetch(&folded_.first_arc[ahead_of(subtrees_, v, 32)]);
    const Arc soon = folded_.first_arc[ahead_of(subtrees_, v, 16)];
    __builtin_prefetch(folded_.head.data() + soon);
    merger_.prefetch(soon);
  }

  [[nodiscard]] bool is_suppressed(Vertex v) const {
    return !network_.is_leaf(v) && subtrees_[v] == subtrees_[network_.children(v)[0]];
  }

  [[nodiscard]] ArcValues down_to_subtree(const ArcValues& values, Vertex head) const {
    return below_.empty() || !is_suppressed(head) ? values : join_arcs(values, below_[head]);
  }

  [[nodiscard, gnu::always_inline]] ArcValues values(Arc arc) const {
    if (below_.empty()) [[likely]]
      return {network_.length(arc), network_.support(arc)};
    return down_to_subtree(network_.values(arc), network_.head(arc));
  }

  void record_suppressed(Vertex v) {
    below_.resize(network_.vertex_count());
    below_[v] = values(network_.first_arc(v));
    if (network_.out_degree(v) == 1) return;
    Merger siblings(1, network_);
    for (Arc arc = network_.first_arc(v); arc < network_.end_arc(v); ++arc) {
      siblings.add(0, values(arc), 1);
    }
    NetworkColumns merged;
    siblings.move_into(merged);
    if (!merged.length.empty()) below_[v].length = merged.length[0];
    if (!merged.support.empty()) below_[v].support = merged.support[0];
  }

  void add_copy(Vertex v, double weight) {
    const Arc first = network_.first_arc(v);
    const Arc target = folded_.first_arc[subtrees_[v]];
    const Arc target_end = folded_.first_arc[subtrees_[v] + 1];
    if (network_.out_degree(v) == 2 && target_end - target == 2) {
      const Arc swapped = subtrees_[network_.head(first)] == folded_.head[target] ? 0 : 1;
      merger_.add(target + swapped, values(first), weight);
      merger_.add(target + 1 - swapped, values(first + 1), weight);
      return;
    }
    // Arcs to one subtree pair up in their order, or all go to the one arc that replaced them.
    from_.clear();
    to_.clear();
    for (Arc arc = first; arc < network_.end_arc(v); ++arc) {
      from_.emplace_back(subtrees_[network_.head(arc)], arc);
    }
    for (Arc arc = target; arc < target_end; ++arc) to_.emplace_back(folded_.head[arc], arc);
    std::sort(from_.begin(), from_.end());
    std::sort(to_.begin(), to_.end());
    std::size_t next = 0;
    for (const auto& [child_subtree, arc] : from_) {
      if (next < to_.size() && to_[next].first == child_subtree) ++next;
      merger_.add(to_[next - 1].second, values(arc), weight);
    }
  }

  const Network& network_;
  const Column<SubtreeId>& subtrees_;
  NetworkColumns& folded_;
  Merger merger_;
  // For a suppressed vertex, the path from it down to the vertex that stands for its subtree.
  std::vector<ArcValues> below_;
  std::vector<SubtreeAndArc> from_, to_;
};

}  // namespace

void fold_values(const Network& network, const Column<SubtreeId>& subtrees,
                 NetworkColumns& folded) {
  folded.root_values = network.root_values();
  if (network.has_lengths() || network.has_support()) ValueFolder(network, subtrees, folded).run();
  folded.root_values.gamma = no_value;
}

}  // namespace mulfold
