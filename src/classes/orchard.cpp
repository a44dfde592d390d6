#include "classes/fault.hpp"
#include "core/groups.hpp"
#include "core/scratch.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

// Picking only ever changes the bottom of a network, so counters can stand for it. A vertex is
// ripe once all below it has become one leaf. No pick rules out another, so any order will do.
class CherryPicking {
 public:
  explicit CherryPicking(const Survey& network)
      : network_(network),
        tail_(network.tails()),
        head_(network.columns().head),
        arcs_in_(head_, network.vertex_count()),
        states_(network.vertex_count()),
        is_gone_(network.arc_count(), 0) {
    to_try_.reserve(16);
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      states_[v] = {network.in_degree(v), network.out_degree(v), false};
      // The arcs along a chain of vertices with one parent and one child all stand for the top one.
      if (is_unary(v)) head_[arcs_in_[v][0]] = head_[network.first_arc(v)];
    }
  }

  Column<Vertex> hybrids_left() {
    for (; turn_ < network_.arc_count(); ++turn_) {
      for (try_to_pick(turn_); !to_try_.empty();) {
        const Arc next = to_try_.back();
        to_try_.pop_back();
        try_to_pick(next);
      }
    }
    Column<Vertex> left;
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

  [[nodiscard]] bool is_unary(Vertex v) const {
    return std::uint64_t{network_.out_degree(v)} * network_.in_degree(v) == 1;
  }

  void retry_arcs_into(Vertex v) {
    if (v >= tail_[turn_]) return;
    for (Arc arc : arcs_in_[v]) {
      while (is_unary(tail_[arc])) arc = arcs_in_[tail_[arc]][0];
      if (arc < turn_) to_try_.push_back(arc);
    }
  }

  void try_to_pick(Arc arc) {
    const Vertex tail = tail_[arc];
    State& parent = states_[tail];
    State& child = states_[head_[arc]];
    if (is_gone_[arc] != 0 || child.arcs_out != 0 || is_unary(tail)) return;
    if (child.arcs_in > 1 && !parent.has_leaf_child) return;
    is_gone_[arc] = 1;
    if (--child.arcs_in == 1) retry_arcs_into(head_[arc]);
    if (--parent.arcs_out == 0) {
      retry_arcs_into(tail);
    } else if (!parent.has_leaf_child) {
      const Arc end = std::min(network_.end_arc(tail), turn_);
      for (Arc out = network_.first_arc(tail); out < end; ++out) to_try_.push_back(out);
    }
    parent.has_leaf_child = true;
  }

  const Network& network_;
  const Column<Vertex>& tail_;
  Column<Vertex> head_;
  Groups arcs_in_;
  Scratch<State> states_;
  Scratch<std::uint32_t> is_gone_;
  /// Each arc is tried in its turn, and those before it again whenever they may have become ready.
  Arc turn_ = 0;
  Column<Arc> to_try_;
};

}  // namespace

Finding find_unpicked_hybrids(const Survey& network) {
  // A vertex with a child of its own can always shed its hybrids.
  if (network.omnians().empty()) return {};
  Column<Vertex> left = CherryPicking(network).hybrids_left();
  if (left.empty()) return {};
  return Fault{std::move(left), [](const VertexWords& words) {
                 return "picking cherries gets stuck with " +
                        counted(words.vertices.size(), "hybrid") +
                        " left: " + words.list(words.vertices);
               }};
}

}  // namespace mulfold
