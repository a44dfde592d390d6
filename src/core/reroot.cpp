#include "mulfold/core/reroot.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "core/arithmetic.hpp"
#include "mulfold/core/network_builder.hpp"

namespace mulfold {
namespace {

// A spanning tree with its vertices in preorder, so that a subtree is an interval. Its arc into a
// vertex is a cut arc exactly if no other arc leaves that interval.
class SpanningTree {
 public:
  struct Subtree {
    Vertex parent = no_vertex;
    Arc arc = 0;
    Vertex size = 1, first = 0;
    Vertex lowest_reached = no_vertex, highest_reached = 0;
    Vertex leaves = 0, outgroup_leaves = 0;
    bool is_below_hybrid = false;
  };

  SpanningTree(const Network& network, const std::vector<bool>& is_outgroup)
      : below_(network.vertex_count()) {
    for_each_arc(network, [&](Vertex v, Arc arc) {
      std::tie(below_[network.head(arc)].parent, below_[network.head(arc)].arc) = std::pair(v, arc);
    });
    for (Vertex v = 0; v < network.root(); ++v) below_[below_[v].parent].size += below_[v].size;
    std::vector<Vertex> used(below_.size(), 1);
    for (Vertex v = network.root(); v-- > 0;) {
      const Vertex parent = below_[v].parent;
      below_[v].first =
          below_[parent].first + std::exchange(used[parent], used[parent] + below_[v].size);
      below_[v].is_below_hybrid = network.is_hybrid(v) || below_[parent].is_below_hybrid;
    }
    for_each_arc(network, [&](Vertex v, Arc arc) {
      Subtree& child = below_[network.head(arc)];
      if (child.arc == arc) return;
      reach(child, below_[v].first, below_[v].first);
      reach(below_[v], child.first, child.first);
    });
    for (Vertex v = 0; v < below_.size(); ++v) {
      Subtree& own = below_[v];
      own.leaves += network.is_leaf(v) ? 1 : 0;
      own.outgroup_leaves += is_outgroup[v] ? 1 : 0;
      if (v == network.root()) break;
      below_[own.parent].leaves += own.leaves;
      below_[own.parent].outgroup_leaves += own.outgroup_leaves;
      reach(below_[own.parent], own.lowest_reached, own.highest_reached);
    }
  }

  const Subtree& operator[](Vertex v) const { return below_[v]; }

  [[nodiscard]] bool is_below_cut_arc(Vertex v) const {
    const Subtree& own = below_[v];
    return own.lowest_reached >= own.first && own.highest_reached < own.first + own.size;
  }

 private:
  template <class Visit>
  static void for_each_arc(const Network& network, Visit visit) {
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) visit(v, arc);
    }
  }

  static void reach(Subtree& subtree, Vertex lowest, Vertex highest) {
    subtree.lowest_reached = std::min(subtree.lowest_reached, lowest);
    subtree.highest_reached = std::max(subtree.highest_reached, highest);
  }

  std::vector<Subtree> below_;
};

std::vector<bool> mark_outgroup(const Network& network, std::span<const std::string> outgroup,
                                Notes* notes) {
  std::map<std::string_view, bool> is_present;
  for (const std::string& name : outgroup) is_present[name] = false;
  std::vector<bool> is_outgroup(network.vertex_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const auto found = network.is_leaf(v) ? is_present.find(network.name(v)) : is_present.end();
    if (found != is_present.end()) is_outgroup[v] = found->second = true;
  }
  const auto count = static_cast<Vertex>(std::count(is_outgroup.begin(), is_outgroup.end(), true));
  if (count == 0)
    throw Error("no leaf is in the outgroup" +
                (outgroup.empty() ? "" : ", such as " + cite(outgroup[0])));
  if (count == network.leaf_count()) throw Error("every leaf is in the outgroup");
  for (const auto& [name, present] : is_present) {
    if (!present)
      add_warning(notes, "outgroup lacks " + cite(name),
                  "the outgroup's " + cite(name) + " is not a leaf here; the others are used");
  }
  return is_outgroup;
}

// The head of the highest arc that can hold the root.
Vertex find_root_arc(const Network& network, const SpanningTree& tree) {
  const Vertex outgroup = tree[network.root()].outgroup_leaves;
  bool is_one_side = false;
  for (Vertex v = network.root(); v-- > 0;) {
    const bool holds_outgroup = tree[v].leaves == outgroup && tree[v].outgroup_leaves == outgroup;
    const bool holds_the_rest =
        tree[v].outgroup_leaves == 0 && tree[v].leaves == network.leaf_count() - outgroup;
    if (!(holds_outgroup || holds_the_rest) || !tree.is_below_cut_arc(v)) continue;
    if (!tree[v].is_below_hybrid) return v;
    is_one_side = true;
  }
  throw Error(
      is_one_side
          ? "the arc that sets the outgroup apart lies below a hybrid, so it cannot hold the root"
          : "no single arc sets the outgroup, with all copies of its names, apart from the other "
            "leaves");
}

// `95`, `0.87` or `89/45`.
bool is_support(std::string_view name) {
  return name.find_first_not_of("0123456789./eE-") == std::string_view::npos &&
         name.find_first_of("0123456789") != std::string_view::npos;
}

class Rerooter {
 public:
  Rerooter(const Network& network, const SpanningTree& tree, Vertex head)
      : network_(network),
        tree_(tree),
        head_(head),
        towards_head_(network.vertex_count(), no_vertex),
        names_(network.columns().name),
        builder_(network.columns().names) {
    // A chain above the first branching leads to no leaf once it is reversed, and is left out.
    for (top_ = network.root(); network.out_degree(top_) == 1;) top_ = network.children(top_)[0];
    for (Vertex v = head; v != top_; v = tree[v].parent) towards_head_[tree[v].parent] = v;
  }

  [[nodiscard]] bool is_rooted_there() const {
    return tree_[head_].parent == top_ && network_.out_degree(top_) == 2;
  }

  Network build() {
    move_support_names();
    const bool drops_top = network_.out_degree(top_) == 2;
    for (Vertex v = 0; v < top_ + (drops_top ? 0 : 1); ++v) builder_.add_vertex(names_[v]);
    for (const HybridTag& tag : network_.columns().tags) {
      if (tag.vertex < top_) builder_.set_tag(tag.vertex, network_.names()[tag.tag]);
    }
    for (Vertex v = 0; v <= top_; ++v) {
      if (v != top_ || !drops_top) add_arcs_out_of(v);
    }
    for (Vertex v = tree_[head_].parent; v != top_; v = tree_[v].parent) {
      const ArcValues reversed = network_.values(tree_[v].arc);
      if (tree_[v].parent == top_ && drops_top) {
        builder_.add_arc(v, network_.head(other_arc_of_top()),
                         join_arcs(reversed, network_.values(other_arc_of_top())));
      } else {
        builder_.add_arc(v, tree_[v].parent, reversed);
      }
    }
    add_root();
    return builder_.build();
  }

 private:
  [[nodiscard]] Arc other_arc_of_top() const {
    const Arc first = network_.first_arc(top_);
    return first == tree_[towards_head_[top_]].arc ? first + 1 : first;
  }

  // A support value is written at the lower end of its arc, which changes when the arc turns.
  void move_support_names() {
    for (Vertex v = top_; v != head_; v = towards_head_[v]) {
      const Vertex next = towards_head_[v];
      const bool moves = !network_.is_leaf(next) && is_support(network_.name(next));
      if (network_.name(v).empty() || is_support(network_.name(v)))
        names_[v] = moves ? network_.name_id(next) : no_name;
    }
    const Vertex other = network_.head(other_arc_of_top());
    if (network_.out_degree(top_) == 2 && !network_.is_leaf(other) && names_[other] == no_name &&
        is_support(network_.names()[names_[top_]])) {
      names_[other] = names_[top_];
    }
  }

  void add_arcs_out_of(Vertex v) {
    for (Arc arc = network_.first_arc(v); arc < network_.end_arc(v); ++arc) {
      if (network_.head(arc) != towards_head_[v])
        builder_.add_arc(v, network_.head(arc), network_.values(arc));
    }
  }

  void add_root() {
    const Vertex root = builder_.add_vertex();
    ArcValues half = network_.values(tree_[head_].arc);
    half.length /= 2;
    std::pair sides(head_, tree_[head_].parent);
    if (tree_[head_].outgroup_leaves == 0) std::swap(sides.first, sides.second);
    builder_.add_arc(root, sides.first, half);
    builder_.add_arc(root, sides.second, half);
  }

  const Network& network_;
  const SpanningTree& tree_;
  Vertex head_;
  Vertex top_ = 0;
  std::vector<Vertex> towards_head_;
  Column<NameId> names_;
  NetworkBuilder builder_;
};

}  // namespace

Network reroot(const Network& network, std::span<const std::string> outgroup, Notes* notes) {
  const SpanningTree tree(network, mark_outgroup(network, outgroup, notes));
  Rerooter rerooter(network, tree, find_root_arc(network, tree));
  return rerooter.is_rooted_there() ? network : rerooter.build();
}

}  // namespace mulfold
