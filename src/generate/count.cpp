#include "mulfold/generate/count.hpp"

#include <algorithm>
#include <chrono>

#include "generate/effort.hpp"
#include "generate/formulas.hpp"
#include "generate/plan.hpp"
#include "mulfold/core/parallel.hpp"

namespace mulfold {
namespace {

using CountClock = std::chrono::steady_clock;

// On a cache line of its own, since each thread writes to one.
struct alignas(128) Tally {
  /// Made by the thread that uses it, which keeps its memory apart too.
  std::optional<Walk> walk;
  std::uint64_t objects = 0;
  std::uint64_t members = 0;

  [[nodiscard]] bool is_done() const { return walk && walk->is_done(); }

  void count_until(CountClock::time_point pause, Plan& plan) {
    if (!walk) walk = plan.new_walk();
    const Search& search = *walk->search();
    const std::vector<NetworkClass>& tests = plan.tests();
    do {
      walk->advance(4096, [&](std::span<const std::uint64_t> choices) {
        ++objects;
        if (tests.empty() || is_in_all(search.build(choices), tests)) ++members;
      });
    } while (!is_done() && CountClock::now() < pause);
  }
};

// The threads stop together now and then, so that progress is reported on the caller's thread.
std::uint64_t count_by_enumeration(Plan& plan, const CountOptions& options) {
  std::vector<Tally> tallies(std::max(options.threads, 1U));
  for (;;) {
    const auto pause = CountClock::now() + std::chrono::milliseconds(100);
    auto next = tallies.begin();
    run_in_order(options.threads, [&]() -> Task {
      if (next == tallies.end()) return nullptr;
      return [&plan, &tally = *next++, pause] {
        tally.count_until(pause, plan);
        return Finish();
      };
    });
    std::uint64_t objects = 0;
    std::uint64_t members = 0;
    for (const Tally& tally : tallies) {
      objects += tally.objects;
      members += tally.members;
    }
    if (options.search.progress) options.search.progress(members, plan.share_done(objects));
    if (std::ranges::all_of(tallies, &Tally::is_done)) return members;
  }
}

}  // namespace

std::string count(const Family& family, const CountOptions& options, Notes* notes) {
  validate(family);
  validate(options.search.shard);
  const std::optional<double> steps = formula_steps(family);
  if (steps && !options.by_enumeration && options.search.shard.count == 1) {
    require_within_reach(*steps, options.search.force, "ask for smaller sizes", notes);
    return count_by_formula(family, options.search.progress);
  }
  Plan plan(family, options.search, notes);
  return std::to_string(count_by_enumeration(plan, options));
}

}  // namespace mulfold
