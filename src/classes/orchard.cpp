#include "classes/fault.hpp"
#include "core/groups.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

// Picking only ever changes the bottom of a network, so counters can stand for it. A vertex is
// ripe once all below it has become one leaf. No pick rules out another, so any order will do.
class CherryPicking {
 public:
  explicit CherryPicking(const Network& network)
      : network_(network),
        tail_(arc_tails(network)),
        head_(network.columns().head),
        arcs_in_(head_, network.vertex_count()),
        is_gone_(network.arc_count()) {
    states_.reserve(network.vertex_count());
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      states_.push_back({network.in_degree(v), network.out_degree(v), false});
    }
    bridge_unary_vertices();
  }

  std::vector<Vertex> hybrids_left() {
    for (Arc arc = 0; arc < network_.arc_count(); ++arc) {
      for (try_to_pick(arc); !to_try_.empty();) {
        const Arc next = to_try_.back();
        to_try_.pop_back();
        try_to_pick(next);
      }
    }
    std::vector<Vertex> left;
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      if (states_[v].arcs_in > 1) left.push_back(v);
    }
    return left;
  }

 private:
  struct State {
    Arc arcs_in;
    Arc arcs_out;
    bool has_leaf_child;
  };

  // The arcs along a chain of vertices with one parent and one child all stand for the top one.
  void bridge_unary_vertices() {
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      if (is_unary(v)) head_[arcs_in_[v][0]] = head_[network_.first_arc(v)];
    }
  }

  [[nodiscard]] bool is_unary(Vertex v) const {
    return network_.out_degree(v) == 1 && network_.in_degree(v) == 1;
  }

  void retry_arcs_into(Vertex v) {
    for (Arc arc : arcs_in_[v]) {
      while (is_unary(tail_[arc])) arc = arcs_in_[tail_[arc]][0];
      to_try_.push_back(arc);
    }
  }

  void try_to_pick(Arc arc) {
    const Vertex tail = tail_[arc];
    State& parent = states_[tail];
    State& child = states_[head_[arc]];
    if (is_gone_[arc] || child.arcs_out != 0 || is_unary(tail)) return;
    if (child.arcs_in > 1 && !parent.has_leaf_child) return;
    is_gone_[arc] = true;
    if (--child.arcs_in == 1) retry_arcs_into(head_[arc]);
    if (--parent.arcs_out == 0) {
      retry_arcs_into(tail);
    } else if (!parent.has_leaf_child) {
      for (Arc out = network_.first_arc(tail); out < network_.end_arc(tail); ++out) {
        to_try_.push_back(out);
      }
    }
    parent.has_leaf_child = true;
  }

  const Network& network_;
  Column<Vertex> tail_, head_;
  Groups arcs_in_;
  std::vector<State> states_;
  std::vector<bool> is_gone_;
  std::vector<Arc> to_try_;
};

}  // namespace

Finding find_unpicked_hybrids(const Network& network) {
  std::vector<Vertex> left = CherryPicking(network).hybrids_left();
  if (left.empty()) return {};
  return Fault{std::move(left), [](const VertexWords& words) {
                 return "picking cherries gets stuck with " +
                        counted(words.vertices.size(), "hybrid") +
                        " left: " + words.list(words.vertices);
               }};
}

}  // namespace mulfold
