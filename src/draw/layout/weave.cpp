#include <algorithm>
#include <limits>

#include "draw/layout/sifter.hpp"
#include "draw/layout/tangle.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold::drawing {
namespace {

// In units of cost. More curves need more heat to get past each other, but a search with few sweeps
// could not cool down from it.
constexpr double first_heat = 2 * crossing_cost, heat_per_curve = 4, most_heat = 7 * crossing_cost;
constexpr double heat_per_sweep = 24, last_heat = 7;
constexpr double frost[]{3, 1.5, 1};

constexpr Arc most_weaving_rounds = 8;
constexpr double sweeps_per_curve = 15, most_sweeps = 300;
constexpr std::uint64_t work_per_weave = 150'000'000, work_per_arc = 200'000;

// Finding rows takes quadratic time at worst.
constexpr Arc most_arcs_to_weave = 20'000;

// Above this, a backbone that must not cross itself cannot compete, so no time is spent on it.
constexpr double most_crossings_to_untangle = 60;

// A `Tangle` takes curves as straight, and so misses what one meets that bows along its own row.
std::int64_t untangled_cost(const Network& network, const Backbone& backbone) {
  auto cost = static_cast<std::int64_t>(Tangle(network, backbone).crossings(true)) * crossing_cost;
  if (cost == 0) return 0;
  const Lanes lanes(network, backbone);
  for (Arc arc = 0; arc < network.arc_count(); ++arc) {
    const Vertex from = backbone.tail[arc], to = network.head(arc);
    if (from != backbone.parent_of(to) && lanes.lane_at[from] == lanes.lane_at[to]) {
      cost += crossing_cost / 2;
    }
  }
  return cost;
}

// The first sweep is cold, and tells how many the budget allows.
void cool(Sifter& sifter, Arc curves, std::uint64_t budget) {
  sifter.sweep(1);
  const auto spent = [&] { return static_cast<double>(sifter.work()) / budget; };
  const double sweeps = std::min({sweeps_per_curve * curves, most_sweeps, 1 / spent()});
  const double heat =
      std::min({first_heat + heat_per_curve * curves, most_heat, heat_per_sweep * sweeps});
  double progress = spent();
  for (int sweep = 1; progress < 1; ++sweep) {
    allow_interrupt();
    sifter.sweep(last_heat + heat * (1 - progress) * (1 - progress));
    progress = std::max(sweep / sweeps, spent());
  }
  for (const double temperature : frost) sifter.sweep(temperature);
}

}  // namespace

void weave(const Network& network, Backbone& backbone) {
  if (network.is_tree() || backbone.depths.is_to_scale() ||
      network.arc_count() > most_arcs_to_weave) {
    return untangle(network, backbone);
  }
  const Backbone input = backbone;
  Backbone start = input;
  std::uint64_t work = shorten_curves(network, start, 0);
  auto least = std::numeric_limits<std::int64_t>::max();
  if (Tangle(network, start).crossings() <= most_crossings_to_untangle) {
    untangle(network, backbone);
    least = untangled_cost(network, backbone);
  }
  const std::uint64_t budget = work_per_weave + work_per_arc * network.arc_count();
  const Arc curves = network.reticulation_count();
  // Each round starts from another choice of straight arcs.
  for (Arc round = 0; round < std::min(curves, most_weaving_rounds) && least > 0; ++round) {
    if (round > 0 && work > budget) return;
    if (round > 0) work += shorten_curves(network, start = input, round);
    Lanes lanes(network, start);
    Sifter sifter(network, lanes, round, budget + budget / 2);
    cool(sifter, curves, budget);
    work += sifter.work();
    const std::int64_t cost = sifter.cost();
    if (cost >= least) continue;
    least = cost;
    lanes.open_clades(network, start);
    place_lanes(network, lanes, backbone = start);
  }
}

}  // namespace mulfold::drawing
