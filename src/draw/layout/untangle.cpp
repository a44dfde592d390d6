#include <algorithm>
#include <random>

#include "draw/layout/backbone.hpp"
#include "draw/layout/tangle.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold::drawing {
namespace {

constexpr int most_rounds = 6;
constexpr int cooling_stages = 24;
constexpr double cooling_rate = 0.84;
constexpr std::size_t moves_per_vertex_and_stage = 4;
constexpr std::uint64_t work_per_anneal = 240'000'000;

class Annealer {
 public:
  Annealer(const Network& network, Tangle& tangle, int seed)
      : network_(network), tangle_(tangle), random_(seed) {
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      if (tangle.is_involved(v)) involved_.push_back(v);
    }
  }

  // Strain alone is cheap to follow and finds the broad shape; crossings then refine it.
  void anneal(double temperature, bool counts_crossings) {
    counts_crossings_ = counts_crossings;
    crossings_ = counts_crossings ? tangle_.crossings() : 0;
    for (int stage = 1; stage <= cooling_stages; ++stage, temperature *= cooling_rate) {
      const std::uint64_t limit = tangle_.work() + work_per_anneal / cooling_stages;
      const std::size_t moves = moves_per_vertex_and_stage * involved_.size();
      allow_interrupt();
      for (std::size_t move = 0; move < moves && tangle_.work() < limit; ++move) {
        allowance_ = stage == cooling_stages ? 0 : temperature * below(1024) / 1024;
        try_move(involved_[below(involved_.size())]);
      }
    }
  }

 private:
  // The engine's numbers are fixed by the standard, and those of its distributions are not.
  std::size_t below(std::size_t bound) { return random_() % bound; }

  void try_move(Vertex v) {
    strain_before_ = tangle_.strain();
    const std::size_t children = tangle_.backbone().arcs_out[v].size();
    if (children > 1 && below(4) != 0) {
      below(2) == 0 ? try_mirror(v) : try_reorder(v, children);
    } else if (network_.is_hybrid(v) && below(2) == 0) {
      try_rehang(v);
    } else if (!tangle_.hybrid_arcs(v).empty()) {
      try_slide(v);
    }
  }

  bool is_accepted() {
    const double excess = tangle_.strain() - strain_before_ - allowance_;
    if (!counts_crossings_) return excess <= 0;
    // Much longer curves hardly ever cross less, and counting is the slow part.
    if (excess > std::min(crossings_, 4.0)) return false;
    const double crossings = tangle_.crossings();
    if (excess + crossings - crossings_ > 0) return false;
    crossings_ = crossings;
    return true;
  }

  void try_mirror(Vertex v) {
    tangle_.mirror(v);
    if (!is_accepted()) tangle_.mirror(v);
  }

  void try_reorder(Vertex v, std::size_t children) {
    const std::size_t from = below(children);
    const std::size_t to = (from + 1 + below(children - 1)) % children;
    tangle_.move_child(v, from, to);
    if (!is_accepted()) tangle_.move_child(v, to, from);
  }

  void try_rehang(Vertex v) {
    const Backbone& backbone = tangle_.backbone();
    const Arc old = backbone.arc_in[v];
    const Arc arc = tangle_.hybrid_arcs(v)[below(tangle_.hybrid_arcs(v).size())];
    if (arc == old || network_.head(arc) != v || !backbone.is_eligible[arc]) return;
    const std::size_t siblings = backbone.arcs_out[backbone.tail[arc]].size();
    const std::size_t position = tangle_.rehang(arc, below(siblings + 1));
    if (!is_accepted()) tangle_.rehang(old, position);
  }

  void try_slide(Vertex v) {
    const Backbone& backbone = tangle_.backbone();
    if (backbone.depths.is_to_scale() || v == network_.root() || network_.is_leaf(v)) return;
    const std::vector<double>& x = backbone.depths.x;
    const double old = x[v];
    double first = x[backbone.tail[backbone.arc_in[v]]] + 1;
    for (const Arc arc : tangle_.hybrid_arcs(v)) {
      if (network_.head(arc) == v) first = std::max(first, x[backbone.tail[arc]] + 1);
    }
    double end = x[network_.children(v)[0]];
    for (const Vertex child : network_.children(v)) end = std::min(end, x[child]);
    const double layer = first + below(static_cast<std::size_t>(end - first));
    if (layer == old) return;
    tangle_.slide(v, layer);
    if (!is_accepted()) tangle_.slide(v, old);
  }

  const Network& network_;
  Tangle& tangle_;
  std::mt19937 random_;
  std::vector<Vertex> involved_;
  bool counts_crossings_ = false;
  double crossings_ = 0, strain_before_ = 0, allowance_ = 0;
};

}  // namespace

std::uint64_t shorten_curves(const Network& network, Backbone& backbone, int seed) {
  Tangle tangle(network, backbone);
  Annealer(network, tangle, seed).anneal(2 + network.leaf_count() / 16.0, false);
  backbone = tangle.backbone();
  return tangle.work();
}

void untangle(const Network& network, Backbone& backbone) {
  if (network.is_tree()) return;
  const bool can_count =
      std::uint64_t{network.reticulation_count()} * network.arc_count() < work_per_anneal / 16;
  const auto cost_of = [&](Tangle& tangle) {
    return tangle.strain() + (can_count ? tangle.crossings() : 0);
  };
  Tangle start(network, backbone);
  double best = cost_of(start);
  std::uint64_t work = 0;
  for (int round = 0; round < most_rounds && work < work_per_anneal; ++round) {
    Tangle tangle = start;
    Annealer annealer(network, tangle, round);
    annealer.anneal(2 + network.leaf_count() / 16.0, false);
    if (can_count) annealer.anneal(6, true);
    work += tangle.work();
    const double cost = cost_of(tangle);
    if (cost == best) return;  // Found twice, so more rounds would hardly beat it.
    if (cost < best) {
      best = cost;
      backbone = tangle.backbone();
    }
  }
}

}  // namespace mulfold::drawing
