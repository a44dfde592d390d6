#include <algorithm>

#include "generate/random.hpp"
#include "generate/search.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

// Tries a few candidates of each level to see what share leads on, and follows one of those.
void probe(Search& search, RandomStream& random, double weight, Effort& total) {
  constexpr std::uint64_t most_tries = 16;
  std::vector<std::uint64_t> partial;
  for (std::size_t level = 0;; ++level) {
    const std::uint64_t candidates = search.open(level);
    if (candidates == 0) return;
    total.steps += weight * static_cast<double>(candidates);
    const std::uint64_t tries = std::min(candidates, most_tries);
    weight *= static_cast<double>(candidates) / static_cast<double>(tries);
    partial.clear();
    for (std::uint64_t i = 0; i < tries; ++i) {
      const std::uint64_t candidate = tries == candidates ? i : random.bits() % candidates;
      const Outcome outcome = search.choose(level, candidate);
      if (outcome == Outcome::complete) total.objects += weight;
      if (outcome == Outcome::partial) partial.push_back(candidate);
    }
    if (partial.empty()) return;
    // Early candidates leave the most room for later choices, so they are followed most often.
    std::ranges::sort(partial);
    std::size_t at = 0;
    for (; at + 1 < partial.size(); ++at) {
      const double chance = 1.5 / (static_cast<double>(partial.size() - at) + 0.5);
      const bool is_taken = random.happens(chance);
      weight /= is_taken ? chance : 1 - chance;
      if (is_taken) break;
    }
    search.choose(level, partial[at]);
  }
}

}  // namespace

Effort estimate_effort(Search& search) {
  const std::size_t probes = 4 * search.levels() * search.levels();
  RandomStream random({});
  Effort total;
  for (std::size_t i = 0; i < probes; ++i) {
    allow_interrupt();
    probe(search, random, 1 / static_cast<double>(probes), total);
  }
  return total;
}

}  // namespace mulfold
