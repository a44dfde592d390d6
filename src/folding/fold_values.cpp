#include "folding/fold_values.hpp"

#include <algorithm>

#include "core/arithmetic.hpp"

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
        weight_(length_.size(), 0),
        is_computed_(length_.size()),
        support_(network.has_support() ? arcs : 0, unseen) {}

  void add(Arc arc, const ArcValues& copy, double weight) {
    if (has_value(copy.length)) add_length(arc, copy.length, weight);
    if (support_.empty()) return;
    const bool agrees = support_[arc] == unseen || support_[arc] == copy.support;
    support_[arc] = agrees ? copy.support : no_value;
  }

  void move_into(NetworkColumns& columns) {
    for (std::size_t arc = 0; arc < length_.size(); ++arc) {
      if (is_computed_[arc]) length_[arc] = round_computed(length_[arc]);
    }
    columns.length = std::move(length_);
    columns.support = std::move(support_);
  }

 private:
  static constexpr double unseen = std::numeric_limits<double>::infinity();

  // A running mean, so that equal copies give exactly their length.
  void add_length(Arc arc, double length, double weight) {
    double& mean = length_[arc];
    weight_[arc] += weight;
    if (!has_value(mean)) {
      mean = length;
    } else if (mean != length) {
      const double share = weight / weight_[arc];
      mean = mean * (1 - share) + length * share;
      is_computed_[arc] = true;
    }
  }

  Column<double> length_, weight_;
  std::vector<bool> is_computed_;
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

  [[nodiscard]] bool is_suppressed(Vertex v) const {
    return !network_.is_leaf(v) && subtrees_[v] == subtrees_[network_.children(v)[0]];
  }

  [[nodiscard]] ArcValues down_to_subtree(const ArcValues& values, Vertex head) const {
    return below_.empty() || !is_suppressed(head) ? values : join_arcs(values, below_[head]);
  }

  [[nodiscard]] ArcValues values(Arc arc) const {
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
