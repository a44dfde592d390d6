#include <algorithm>
#include <bit>

#include "classes/biconnected.hpp"
#include "core/groups.hpp"
#include "distance/metrics.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

// No tree is listed. Cut the arcs into hybrids, and a biconnected part falls into pieces: one below
// each hybrid, and one below its top. A vertex's cluster in a displayed tree is the leaves that it
// is sure of, and those of some hybrids of its own part. Only these sets of hybrids are listed.
class SoftwiredClusters {
 public:
  SoftwiredClusters(const Network& network, SubtreeTable& table)
      : network_(network),
        table_(table),
        parts_(network),
        vertices_(network.vertex_count()),
        sure_(network.vertex_count()) {
    number_hybrids();
    for (Vertex v = 0; v < network.vertex_count(); ++v) look_down(v);
    for (Vertex v = network.vertex_count(); v-- > 0;) pass_down(v);
    for (Vertex v = 0; v < network.vertex_count(); ++v) choose_hybrids(v, false);
  }

  // A subtree with the leaves of each cluster, some of them several times.
  Column<SubtreeId> subtrees() {
    choice_count_ = 0;
    Column<SubtreeId> result;
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      find_sure_leaves(v);
      choose_hybrids(v, true);
      for (const Choice& choice : choices_) {
        if (choice.leaves != no_subtree) result.push_back(choice.leaves);
      }
    }
    return result;
  }

 private:
  /// A bit for each hybrid of a part, ancestors first, and the last for its top.
  using Pieces = std::uint64_t;
  static constexpr int most_hybrids = 63;
  static constexpr Pieces top_piece = Pieces{1} << most_hybrids;
  static constexpr std::uint64_t most_choices = 10'000'000;

  struct VertexPieces {
    Pieces own = top_piece;
    /// The hybrids with a parent in its piece: at or below it, and elsewhere.
    Pieces below = 0, beside = 0;
    /// The hybrids of its part that it reaches.
    Pieces reached = 0;
    /// Of a hybrid: the pieces that hold its parents.
    Pieces parents = 0;
  };

  struct Choice {
    Pieces taken;
    SubtreeId leaves;
  };

  [[noreturn]] static void refuse(const std::string& cause) {
    throw Error("the network is too tangled for the softwired metric: " + cause +
                "; the nested, mu and extended-mu metrics have no such limit");
  }

  void number_hybrids() {
    Column<Vertex> hybrids, parts, tops;
    for (Vertex v = network_.vertex_count(); v-- > 0;) {
      if (!network_.is_hybrid(v)) continue;
      hybrids.push_back(v);
      parts.push_back(parts_.part[v]);
      tops.push_back(parts_.top[v]);
    }
    hybrids_of_part_ = Groups(parts, network_.vertex_count(), hybrids);
    hybrids_of_top_ = Groups(tops, network_.vertex_count(), hybrids);
    for (Vertex part = 0; part < network_.vertex_count(); ++part) {
      const auto members = hybrids_of_part_[part];
      if (members.size() > most_hybrids) {
        refuse("a biconnected part has " + counted(members.size(), "hybrid") +
               ", and the limit is " + std::to_string(most_hybrids));
      }
      for (std::size_t i = 0; i < members.size(); ++i) vertices_[members[i]].own = Pieces{1} << i;
    }
  }

  // The hybrids that an arc to this child leads to without passing another.
  [[nodiscard]] Pieces next_hybrids(Vertex child) const {
    return network_.is_hybrid(child) ? vertices_[child].own : vertices_[child].below;
  }

  void look_down(Vertex v) {
    for (const Vertex child : network_.children(v)) {
      if (parts_.top[child] == v) continue;
      vertices_[v].below |= next_hybrids(child);
      vertices_[v].reached |= next_hybrids(child) | vertices_[child].reached;
    }
  }

  void pass_down(Vertex v) {
    // The children may lie in different parts, and each has bits of its own.
    std::vector<Vertex> children(network_.children(v).begin(), network_.children(v).end());
    const auto part_of = [&](Vertex child) { return parts_.part[child]; };
    std::ranges::sort(children, {}, part_of);
    for (auto begin = children.begin(); begin != children.end();) {
      const auto end =
          std::ranges::upper_bound(begin, children.end(), part_of(*begin), {}, part_of);
      pass_down(parts_.top[*begin] == v ? VertexPieces() : vertices_[v], {begin, end});
      begin = end;
    }
  }

  void pass_down(const VertexPieces& parent, std::span<const Vertex> children) {
    Pieces once = 0, twice = 0;
    for (const Vertex child : children) {
      twice |= once & next_hybrids(child);
      once |= next_hybrids(child);
    }
    for (const Vertex child : children) {
      VertexPieces& pieces = vertices_[child];
      if (network_.is_hybrid(child)) {
        pieces.parents |= parent.own;
      } else {
        pieces.own = parent.own;
        pieces.beside = parent.beside | twice | (once & ~pieces.below);
      }
    }
  }

  void find_sure_leaves(Vertex v) {
    joined_.clear();
    if (network_.is_leaf(v)) joined_.push_back(table_.add_leaf(network_.name(v)));
    for (const Vertex child : network_.children(v)) {
      if (!network_.is_hybrid(child)) joined_.push_back(sure_[child]);
    }
    for (const Vertex hybrid : hybrids_of_top_[v]) joined_.push_back(sure_[hybrid]);
    sure_[v] = join();
  }

  SubtreeId join() {
    std::erase(joined_, no_subtree);
    return joined_.empty() ? no_subtree : subtree_joining(joined_, table_);
  }

  // A hybrid can be below v if one of its parents is, and elsewhere if one is not.
  void choose_hybrids(Vertex v, bool needs_leaves) {
    const VertexPieces& from = vertices_[v];
    choices_.assign(1, {0, needs_leaves ? sure_[v] : no_subtree});
    for (Pieces left = from.reached; left != 0; left &= left - 1) {
      allow_interrupt();
      const Vertex hybrid = hybrids_of_part_[parts_.part[v]][std::countr_zero(left)];
      const Pieces own = vertices_[hybrid].own, parents = vertices_[hybrid].parents & ~from.own;
      for (std::size_t i = choices_.size(); i-- > 0;) {
        const Choice choice = choices_[i];
        if (((from.below & own) | (parents & choice.taken)) == 0) continue;
        if (((from.beside & own) | (parents & ~choice.taken)) != 0) add_choice(choice);
        choices_[i].taken |= own;
        if (!needs_leaves) continue;
        joined_ = {choice.leaves, sure_[hybrid]};
        choices_[i].leaves = join();
      }
    }
  }

  void add_choice(const Choice& choice) {
    choices_.push_back(choice);
    if (++choice_count_ > most_choices)
      refuse("its vertices have more than 10^7 choices of the hybrids below them");
  }

  const Network& network_;
  SubtreeTable& table_;
  BiconnectedParts parts_;
  Groups hybrids_of_part_{{}, 0}, hybrids_of_top_{{}, 0};
  std::vector<VertexPieces> vertices_;
  std::vector<SubtreeId> sure_, joined_;
  std::vector<Choice> choices_;
  std::uint64_t choice_count_ = 0;
};

Column<SubtreeId> softwired_clusters(const Network& network, SubtreeTable& table,
                                     ClusterIndex& clusters) {
  Column<SubtreeId> ids =
      network.is_tree() ? table.add(network) : SoftwiredClusters(network, table).subtrees();
  clusters.extend(table);
  for (SubtreeId& id : ids) id = clusters[id];
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

}  // namespace

extern const MetricDefinition softwired_metric{"softwired", "their leaves in any displayed tree",
                                               softwired_clusters};

}  // namespace mulfold
