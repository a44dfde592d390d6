#include "generate/plan.hpp"

#include <algorithm>
#include <array>

#include "generate/recurrence.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

CoverRules cover_rules(const NetworkFamily& family) {
  return {.leaves = static_cast<unsigned>(family.leaves),
          .interior = static_cast<unsigned>(family.interior.value_or(0)),
          .tree = asks_for(family, NetworkClass::tree),
          .tree_child = asks_for(family, NetworkClass::tree_child),
          .stack_free = asks_for(family, NetworkClass::stack_free),
          .normal = asks_for(family, NetworkClass::normal),
          .non_degenerate = asks_for(family, NetworkClass::non_degenerate)};
}

// All but the classes that `CoverRules` has, and those of every labelable network.
bool needs_test(NetworkClass which) {
  using enum NetworkClass;
  constexpr std::array seen_to = {tree,           binary,     phylogenetic, labelable, stable,
                                  non_degenerate, tree_child, stack_free,   normal};
  return std::ranges::count(seen_to, which) == 0;
}

// What the search goes through, before the tests.
Family searched_family(Family family) {
  if (auto* networks = std::get_if<NetworkFamily>(&family)) {
    if (asks_for(*networks, NetworkClass::fu_stable)) {
      networks->classes.push_back(NetworkClass::stack_free);
    }
    std::erase_if(networks->classes, needs_test);
  }
  return family;
}

}  // namespace

Plan::Plan(const Family& family, const SearchOptions& options, bool builds_members, Notes* notes)
    : shard_(options.shard) {
  validate(family);
  validate(shard_);
  std::visit([this](const auto& each) { choose_search(each); }, family);
  const Effort effort = estimate(searched_family(family));
  const auto shards = static_cast<double>(shard_.count);
  // In nanoseconds, as measured: a member costs far more to build and test than to find.
  const double for_each_level = (builds_members ? 100 : 0) + (tests_.empty() ? 0 : 400);
  const auto levels = static_cast<double>(new_search_()->levels());
  const double nanoseconds = 20 * effort.steps + (60 + for_each_level * levels) * effort.objects;
  require_within_reach(
      {.steps = effort.steps / shards, .seconds = nanoseconds / shards / 1e9}, options.force,
      "ask for smaller sizes, split the run with " + spell::option("shard"), notes);
  hint_of_unlabelable(family, notes);
  objects_ = effort.objects / shards;
  cut_level_ = find_cut_level();
}

// `choose_search` has bounded the sizes, so a recurrence is quick. It knows the number of objects,
// which random paths may miss by far; they know the dead ends, of which a binary search has many.
Effort Plan::estimate(const Family& family) const {
  const std::unique_ptr<Recurrence> recurrence = recurrence_for(family);
  if (!recurrence) return estimate_effort(*new_search_());
  const Progress silent;
  const BigInt members = recurrence->count(report_to(silent));
  const auto objects = std::min(members, BigInt(BigInt(1) << 1000)).convert_to<double>();
  const auto* networks = std::get_if<NetworkFamily>(&family);
  if (!networks || !asks_for(*networks, NetworkClass::binary)) return {objects, objects};
  return {std::max(objects, estimate_effort(*new_search_()).steps), objects};
}

void Plan::choose_search(const MulTreeFamily& family) {
  constexpr std::uint64_t most_leaves = 100;
  if (family.leaves > most_leaves) {
    throw Error("enumeration would not finish; it takes MUL-trees with up to " +
                counted(most_leaves, "leaf", "leaves"));
  }
  new_search_ = [family] { return search_multrees(family); };
}

void Plan::choose_search(const NetworkFamily& family) {
  constexpr MulTreeFamily nothing{.leaves = 1, .labels = 2, .all_labels = true};
  constexpr MulTreeFamily single_leaf{.leaves = 1, .labels = 1};
  CoverRules rules = cover_rules(family);
  const bool is_binary = asks_for(family, NetworkClass::binary);
  if (is_binary) {
    const std::optional<BinarySizes> sizes = binary_sizes(family);
    if (!sizes) return choose_search(nothing);
    rules.fewest_hybrids = sizes->fewest_hybrids;
    rules.most_hybrids = sizes->most_hybrids;
    rules.interior = rules.leaves + 2 * rules.most_hybrids - 1;
  }
  if (rules.interior == 0) return choose_search(single_leaf);
  if (rules.leaves + rules.interior > most_cover_vertices) {
    throw Error("enumeration takes networks with up to " + std::to_string(most_cover_vertices) +
                " vertices, and these have " + std::to_string(rules.leaves + rules.interior) +
                "; ask for smaller sizes");
  }
  std::ranges::copy_if(family.classes, std::back_inserter(tests_), needs_test);
  new_search_ = [=] { return is_binary ? search_binary_covers(rules) : search_covers(rules); };
}

// Parts differ widely in size, so a shard is even only if it gets thousands of them.
std::size_t Plan::find_cut_level() const {
  const std::uint64_t enough =
      shard_.count == 1 ? 1024 : std::min<std::uint64_t>(shard_.count << 15U, 1U << 25U);
  const std::shared_ptr<Search> search = new_search_();
  std::size_t level = 0;
  for (; level + 1 < search->levels(); ++level) {
    Walk walk(search, level, [] { return UINT64_MAX; });
    for (int i = 0; i < 16 && walk.parts_passed() < enough; ++i) {
      allow_interrupt();
      walk.advance(enough, [](auto) {});
    }
    if (!walk.is_done() || walk.parts_passed() >= enough) break;
  }
  return level;
}

// Parts are dealt in rounds, one to each shard. The deal starts elsewhere in each round, since
// the sizes of parts follow patterns.
Walk Plan::new_walk() {
  return {new_search_(), cut_level_, [this] {
            const std::uint64_t round = rounds_dealt_++;
            const std::uint64_t turn = (scramble(round) % shard_.count) + shard_.index - 1;
            return round * shard_.count + turn % shard_.count;
          }};
}

double Plan::share_done(std::uint64_t objects) const {
  return std::min(static_cast<double>(objects) / std::max(objects_, 1.0), 0.99);
}

}  // namespace mulfold
