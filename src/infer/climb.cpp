#include "infer/climb.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "mulfold/core/interrupt.hpp"

namespace mulfold::inference {
namespace {

// What a hybrid costs, in standard errors.
constexpr double hybrid_cost = 2;
constexpr std::size_t most_sweeps = 20;

double z_score(double more, double less) { return (more - less) / std::sqrt(more + less + 1); }

// The triplets of some leaves with the two sides of a node, by the arc that they join.
struct Crossing {
  std::array<Node, 3> arcs;
  std::array<double, 3> counts;

  Crossing(const Topology& tree, Node node, const std::vector<Node>& leaves,
           const Triplets& triplets)
      : arcs{tree.left(node), tree.right(node), node},
        counts(triplets.resolutions(leaves, tree.leaves(arcs[0]), tree.leaves(arcs[1]))) {}

  [[nodiscard]] std::size_t index(Node arc) const {
    return static_cast<std::size_t>(std::ranges::find(arcs, arc) - arcs.begin());
  }
  [[nodiscard]] double operator[](Node arc) const { return counts[index(arc)]; }
};

class Climber {
 public:
  Climber(Topology& tree, const Triplets& triplets, SubtreeTable table, double precision)
      : tree_(tree),
        triplets_(triplets),
        table_(std::move(table)),
        cost_(hybrid_cost / std::sqrt(precision)) {}

  void run() {
    Node unmoved = 0;
    for (std::size_t turn = 0; unmoved < tree_.size() && turn < most_sweeps * tree_.size();
         ++turn) {
      allow_interrupt();
      unmoved = regraft(static_cast<Node>(turn % tree_.size())) ? 0 : unmoved + 1;
    }
    for (std::size_t sweep = 0; sweep < most_sweeps && interchange(); ++sweep) allow_interrupt();
  }

 private:
  bool regraft(Node v) {
    if (v == tree_.root()) return false;
    const Node old = tree_.sibling(v);
    tree_.prune(v);
    const Node best = is_held(v, old) ? old : triplets_.best_place(tree_, v, old);
    const double z = best == old ? 0 : first_step(v, old, best);
    tree_.graft(v, old);
    if (best == old) return false;
    Topology moved = tree_;
    moved.prune(v);
    moved.graft(v, best);
    if (z < cost_ && distinct_subtrees(moved, table_) > distinct_subtrees(tree_, table_))
      return false;
    tree_ = std::move(moved);
    return true;
  }

  // Genes that favor a far place also favor the first step toward it. So if both ends of its arc
  // hold a pruned subtree firmly, no place needs a look.
  [[nodiscard]] bool is_held(Node v, Node place) const {
    const std::vector<Node> leaves = tree_.leaves(v);
    return std::ranges::all_of(std::array{place, tree_.parent(place)}, [&](Node node) {
      if (node == no_node || tree_.is_leaf(node)) return true;
      const Crossing crossing(tree_, node, leaves, triplets_);
      const double here = crossing[place];
      return std::ranges::all_of(crossing.arcs, [&](Node arc) {
        return arc == place || z_score(here, crossing[arc]) > 3;
      });
    });
  }

  // The strongest evidence for a pruned subtree to leave one place, on its way to another.
  [[nodiscard]] double first_step(Node v, Node from, Node to) const {
    std::vector<Node> line{to};
    while (line.back() != tree_.root()) line.push_back(tree_.parent(line.back()));
    const std::vector<Node> leaves = tree_.leaves(v);
    double z = 0;
    while (from != to && z < cost_) {
      const auto on_line = std::ranges::find(line, from);
      const Node node = on_line == line.end() ? tree_.parent(from) : from;
      const auto turn = std::ranges::find(line, node);
      const Node next = turn == line.end() || node == to ? node : *(turn - 1);
      const Crossing crossing(tree_, node, leaves, triplets_);
      z = std::max(z, z_score(crossing[next], crossing[from]));
      from = next;
    }
    return z;
  }

  // The counts of the present resolution around v's parent, and of v's with its uncle.
  [[nodiscard]] std::array<double, 2> with_uncle(Node v) const {
    const auto counts = triplets_.resolutions(tree_.leaves(v), tree_.leaves(tree_.sibling(v)),
                                              tree_.leaves(tree_.sibling(tree_.parent(v))));
    return {counts[0], counts[1]};
  }

  // Moves these nodes to their uncles, if that gains triplets, or saves a hybrid at little loss.
  bool try_uncles(const std::vector<Node>& nodes, std::array<double, 2> counts) {
    const double z = z_score(counts[1], counts[0]);
    if (z < -cost_) return false;
    Topology moved = tree_;
    for (const Node v : nodes) {
      const Node uncle = moved.sibling(moved.parent(v));
      moved.prune(v);
      moved.graft(v, uncle);
    }
    const std::size_t before = distinct_subtrees(tree_, table_);
    const std::size_t after = distinct_subtrees(moved, table_);
    if (after == before ? z <= 0 || nodes.size() == 1 : after > before) return false;
    tree_ = std::move(moved);
    return true;
  }

  // Interchanges neighbors: in all copies of a subtree at once, or in one place.
  bool interchange() {
    bool has_moved = false;
    std::vector<SubtreeId> ids = tree_.subtrees(table_);
    const auto context = [&](Node v) {
      const Node parent = tree_.parent(v);
      if (parent == no_node || parent == tree_.root()) return std::array{no_subtree, v, v};
      return std::array{ids[tree_.parent(parent)], ids[parent], ids[v]};
    };
    for (Node v = 0; v < tree_.size(); ++v) {
      if (context(v)[0] == no_subtree) continue;
      std::vector<Node> copies, tops;
      std::array<double, 2> own = with_uncle(v), pooled{};
      for (Node u = 0; u < tree_.size(); ++u) {
        if (context(u) != context(v) || std::ranges::count(tops, tree_.parent(tree_.parent(u))) > 0)
          continue;
        tops.push_back(tree_.parent(tree_.parent(u)));
        copies.push_back(u);
      }
      for (std::size_t i = 0; i < copies.size() && copies.size() > 1 && copies[0] == v; ++i) {
        const auto counts = with_uncle(copies[i]);
        pooled = {pooled[0] + counts[0], pooled[1] + counts[1]};
      }
      if ((pooled[0] + pooled[1] > 0 && try_uncles(copies, pooled)) || try_uncles({v}, own)) {
        ids = tree_.subtrees(table_);
        has_moved = true;
      }
    }
    return has_moved;
  }

  Topology& tree_;
  const Triplets& triplets_;
  SubtreeTable table_;
  double cost_;
};

}  // namespace

std::size_t distinct_subtrees(const Topology& tree, SubtreeTable& table) {
  std::vector<SubtreeId> ids = tree.subtrees(table);
  std::ranges::sort(ids);
  return static_cast<std::size_t>(std::unique(ids.begin(), ids.end()) - ids.begin());
}

void climb(Topology& tree, Triplets& triplets, SubtreeTable table, double precision) {
  triplets.tabulate_gains();
  Climber(tree, triplets, std::move(table), precision).run();
}

Pull pull_on(Topology tree, Node v, const Triplets& triplets) {
  if (v == tree.root()) return {};
  const std::vector<Node> leaves = tree.leaves(v);
  const Node start = tree.sibling(v);
  tree.prune(v);
  // Crossing a node leads from one of its three arcs to the likelier of the others.
  const auto cross = [&](Node node, Node from) {
    if (node == no_node || tree.is_leaf(node)) return Pull{};
    const Crossing crossing(tree, node, leaves, triplets);
    const auto& [arcs, counts] = crossing;
    const std::size_t here = crossing.index(from);
    std::size_t to = (here + 1) % 3, other = (here + 2) % 3;
    if (counts[to] < counts[other]) std::swap(to, other);
    const double excess = counts[to] - counts[other];
    return Pull{.place = arcs[to],
                .share = excess / (excess + std::max(counts[here] - counts[other], 1.0)),
                .z = z_score(counts[to], counts[other]),
                .ratio = counts[to] / (counts[other] + 1),
                .distance = other == 2 ? 1.5 : 1};
  };
  const Pull down = cross(start, start), up = cross(tree.parent(start), start);
  Pull pull = down.z > up.z ? down : up;
  pull.clearest_ratio = pull.ratio;
  if (pull.place == no_node) return pull;
  // An arc that leads up stands for what lies beside its node.
  const Node crossed = down.z > up.z ? start : tree.parent(start);
  const auto beyond = [&](Node arc) {
    if (arc != crossed) return tree.species_below(arc);
    return arc == tree.root() ? std::vector<NameId>{} : tree.species_below(tree.sibling(arc));
  };
  const std::vector<NameId> here = beyond(start), there = beyond(pull.place);
  pull.is_between_copies = std::ranges::find_first_of(here, there) != here.end();
  for (Node node = crossed; pull.place != no_node;) {
    node = pull.place == node ? tree.parent(node) : pull.place;
    const Pull next = cross(node, pull.place);
    if (next.z < 2 || next.share < pull.share / 2) break;
    pull.place = next.place;
    if (next.z > pull.z) pull.clearest_ratio = std::max(pull.clearest_ratio, next.ratio);
    pull.distance += next.distance;
  }
  return pull;
}

}  // namespace mulfold::inference
