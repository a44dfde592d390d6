#include "mulfold/generate/count.hpp"

#include <algorithm>
#include <chrono>

#include "generate/plan.hpp"
#include "generate/recurrence.hpp"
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
    run_ranges_in_order(options.threads, tallies.size(), 1, [&](std::size_t i, std::size_t) {
      tallies[i].count_until(pause, plan);
      return Finish();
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

// Boost's `str` takes seconds for 10^5 digits, and cannot be stopped. Long division by a long
// power of ten is several times as fast.
std::string in_decimal(BigInt number, const Report& report) {
  constexpr unsigned digits = 2000;
  const BigInt base = pow(BigInt(10), digits);
  std::vector<std::string> parts;
  for (BigInt high, low; number >= base; number.swap(high)) {
    report(1, 1);
    divide_qr(number, base, high, low);
    parts.push_back(low.str());
  }
  std::string text = number.str();
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    text.append(digits - part->size(), '0').append(*part);
  }
  return text;
}

}  // namespace

std::string count(const Family& family, const CountOptions& options, Notes* notes) {
  validate(family);
  validate(options.search.shard);
  const std::unique_ptr<Recurrence> recurrence = recurrence_for(family);
  if (recurrence && !options.by_enumeration && options.search.shard.count == 1) {
    require_within_reach(recurrence->cost_of_count(), options.search.force, "ask for smaller sizes",
                         notes);
    hint_of_unlabelable(family, notes);
    const Report report = report_to(options.search.progress);
    return in_decimal(recurrence->count(report), report);
  }
  Plan plan(family, options.search, false, notes);
  return std::to_string(count_by_enumeration(plan, options));
}

}  // namespace mulfold
