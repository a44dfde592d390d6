#include "edit/move_root.hpp"

#include <array>

#include "core/arithmetic.hpp"
#include "mulfold/core/network_builder.hpp"

namespace mulfold {
namespace {

class Rerooter {
 public:
  Rerooter(const Network& network, const SpanningTree& tree, const RootSite& site)
      : network_(network),
        tree_(tree),
        site_(site),
        head_(site.head),
        top_(first_branching(network)),
        towards_head_(network.vertex_count(), no_vertex),
        names_(network.columns().name) {
    // A chain above the first branching leads to no leaf once it is reversed, and is left out.
    for (Vertex v = head_; v != top_; v = tree[v].parent) towards_head_[tree[v].parent] = v;
  }

  [[nodiscard]] bool is_rooted_there() const {
    return tree_[head_].parent == top_ && network_.out_degree(top_) == 2;
  }

  // The root is on the right arc already, and at most slides along it.
  [[nodiscard]] Network slide() const {
    if (!has_value(site_.below)) return network_;
    const Arc first = network_.first_arc(top_), own = tree_[head_].arc;
    const Arc other = first == own ? first + 1 : first;
    NetworkColumns columns = network_.columns();
    columns.length[own] = site_.below;
    columns.length[other] = add_lengths(site_.above, columns.length[other]);
    return Network(std::move(columns));
  }

  Network build() {
    // Spelled support belongs to the arc, so it leaves each vertex whose arc turns.
    for (Vertex v = top_; v != head_; v = towards_head_[v]) {
      const Arc arc = v == network_.root() ? network_.arc_count() : tree_[v].arc;
      if (network_.supports()[arc].spelling != no_name) names_[v] = no_name;
    }
    const bool drops_top = network_.out_degree(top_) == 2;
    const Vertex root = drops_top ? top_ : top_ + 1;
    for (Vertex v = 0; v < root; ++v) add_arcs_out_of(v);
    for (Vertex v = tree_[head_].parent; v != top_; v = tree_[v].parent) {
      if (tree_[v].parent == top_ && drops_top) {
        bypass_top(v);
      } else {
        arcs_.push_back({v, tree_[v].parent, ending_at(tree_[v].parent, tree_[v].arc)});
      }
    }
    add_arcs_from(root);
    NetworkBuilder builder(network_.columns().names);
    for (Vertex v = 0; v <= root; ++v) builder.add_vertex(v == root ? no_name : names_[v]);
    for (const HybridTag& tag : network_.columns().tags) {
      if (tag.vertex < top_) builder.set_tag(tag.vertex, network_.names()[tag.tag]);
    }
    for (const NewArc& arc : arcs_) builder.add_arc(arc.tail, arc.head, arc.values);
    return builder.build();
  }

 private:
  struct NewArc {
    Vertex tail, head;
    ArcValues values;
  };

  // Spelled support is written as the head's name, or as a number if the head has a name.
  ArcValues ending_at(Vertex head, Arc arc) {
    const Support support = network_.supports()[arc];
    ArcValues values = network_.values(arc);
    if (names_[head] != no_name) values.support = support.value;
    if (names_[head] == no_name) names_[head] = support.spelling;
    return values;
  }

  void bypass_top(Vertex v) {
    const Arc first = network_.first_arc(top_), turned = tree_[v].arc;
    const Arc other = first == turned ? first + 1 : first;
    const Vertex head = network_.head(other);
    const bool takes_spelling =
        !network_.is_leaf(head) && network_.supports()[other].spelling == no_name;
    const ArcValues upper = takes_spelling ? ending_at(head, turned) : network_.values(turned);
    arcs_.push_back({v, head, join_arcs(upper, network_.values(other))});
  }

  void add_arcs_out_of(Vertex v) {
    for (Arc arc = network_.first_arc(v); arc < network_.end_arc(v); ++arc) {
      if (network_.head(arc) != towards_head_[v])
        arcs_.push_back({v, network_.head(arc), network_.values(arc)});
    }
  }

  void add_arcs_from(Vertex root) {
    const SpanningTree::Subtree& cut = tree_[head_];
    std::array halves{NewArc{root, head_, network_.values(cut.arc)},
                      NewArc{root, cut.parent, ending_at(cut.parent, cut.arc)}};
    halves[0].values.length = has_value(site_.below) ? site_.below : network_.length(cut.arc) / 2;
    halves[1].values.length = has_value(site_.below) ? site_.above : network_.length(cut.arc) / 2;
    if (!site_.is_head_first) std::swap(halves[0], halves[1]);
    arcs_.insert(arcs_.end(), halves.begin(), halves.end());
  }

  const Network& network_;
  const SpanningTree& tree_;
  RootSite site_;
  Vertex head_, top_;
  std::vector<Vertex> towards_head_;
  Column<NameId> names_;
  std::vector<NewArc> arcs_;
};

}  // namespace

Network move_root(const Network& network, const SpanningTree& tree, const RootSite& site) {
  Rerooter rerooter(network, tree, site);
  return rerooter.is_rooted_there() ? rerooter.slide() : rerooter.build();
}

}  // namespace mulfold
