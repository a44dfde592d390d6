#include <algorithm>
#include <array>
#include <optional>

#include "codes/numbered.hpp"
#include "core/trusted_network.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

// A vertex has the number of the arc above it; for a hybrid that is the arc that was not joined.
class GrowingNetwork {
 public:
  /// Takes the steps of the leaves.
  explicit GrowingNetwork(std::span<const std::uint32_t> steps)
      : steps_(steps),
        joins_(steps[0]),
        leaves_(steps.size() - 2 * std::size_t{joins_}),
        tail_(step_arcs::of_join(leaves_, joins_), no_vertex) {
    for (std::uint32_t i = 1; i < leaves_; ++i) branch_off(steps[i], step_arcs::of_leaf(i));
  }

  /// With `turns`, a join that would close a cycle runs the other way.
  void join_all(bool turns) {
    if (turns) last_visit_.assign(tail_.size(), no_vertex);
    for (std::uint32_t j = 0; j < joins_; ++j) {
      std::uint32_t from = steps_[leaves_ + 2 * j];
      std::uint32_t to = steps_[leaves_ + 2 * j + 1];
      if (turns && is_above(to, from, j)) std::swap(from, to);
      const std::uint32_t arc = step_arcs::of_join(leaves_, j);
      divide(to, arc + 2);
      branch_off(from == to ? arc + 2 : from, arc);
    }
  }

  /// Nothing if there is a cycle. The child with the lesser leaf comes first.
  [[nodiscard]] std::optional<Network> finished(const Code& code) const {
    NetworkColumns columns;
    columns.reserve(tail_.size() - joins_, tail_.size() - 1);
    Column<std::uint32_t> made;
    Column<Vertex> least_leaf, first_child(tail_.size(), no_vertex);
    for (const NameId name : name_leaves(code, leaves_, columns)) {
      least_leaf.push_back(columns.add_vertex(name));
      made.push_back(step_arcs::of_leaf(least_leaf.back()));
    }
    for (Vertex v = 0; v < made.size(); ++v) {
      for (const std::uint32_t arc : arcs_into(made[v])) {
        const std::uint32_t parent = arc == no_vertex ? no_vertex : tail_[arc];
        if (parent == no_vertex) continue;
        Vertex other = std::exchange(first_child[parent], v);
        if (other == no_vertex && !is_hybrid(parent)) continue;
        Vertex first = v;
        if (other != no_vertex && least_leaf[other] <= least_leaf[first]) std::swap(first, other);
        columns.add_arc(first);
        if (other != no_vertex) columns.add_arc(other);
        columns.add_vertex();
        made.push_back(parent);
        least_leaf.push_back(Vertex{least_leaf[first]});
      }
    }
    if (made.size() != tail_.size() - joins_) return std::nullopt;
    if (joins_ == 0) return TrustedNetwork::tree(std::move(columns), leaves_);
    return TrustedNetwork::network(std::move(columns), leaves_);
  }

 private:
  void divide(std::uint32_t arc, std::uint32_t vertex) {
    tail_[vertex] = std::exchange(tail_[arc], vertex);
  }

  void branch_off(std::uint32_t arc, std::uint32_t new_arc) {
    divide(arc, new_arc + 1);
    tail_[new_arc] = new_arc + 1;
  }

  [[nodiscard]] bool is_hybrid(std::uint32_t vertex) const {
    const std::uint32_t first = step_arcs::of_join(leaves_, 0);
    return vertex >= first && (vertex - first) % 3 == 2;
  }

  [[nodiscard]] std::array<std::uint32_t, 2> arcs_into(std::uint32_t vertex) const {
    return {vertex, is_hybrid(vertex) ? vertex - 2 : no_vertex};
  }

  bool is_above(std::uint32_t upper, std::uint32_t lower, std::uint32_t visit) {
    allow_interrupt();
    for (waiting_.assign(1, lower); !waiting_.empty();) {
      const std::uint32_t vertex = tail_[waiting_.back()];
      waiting_.pop_back();
      if (vertex == no_vertex || std::exchange(last_visit_[vertex], visit) == visit) continue;
      for (const std::uint32_t arc : arcs_into(vertex)) {
        if (arc == upper) return true;
        if (arc != no_vertex) waiting_.push_back(arc);
      }
    }
    return false;
  }

  std::span<const std::uint32_t> steps_;
  std::uint32_t joins_, leaves_;
  /// By arc.
  Column<std::uint32_t> tail_;
  Column<std::uint32_t> last_visit_, waiting_;
};

}  // namespace

Network network_of_steps(std::span<const std::uint32_t> steps, const Code& code) {
  // What `encode` writes needs no join turned, and so no search.
  for (bool turns = false;; turns = true) {
    GrowingNetwork growing(steps);
    growing.join_all(turns);
    if (std::optional<Network> network = growing.finished(code)) return *std::move(network);
  }
}

}  // namespace mulfold
