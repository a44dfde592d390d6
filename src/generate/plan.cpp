#include "generate/plan.hpp"

#include <algorithm>
#include <cstdlib>

#include "generate/effort.hpp"
#include "generate/formulas.hpp"
#include "generate/random.hpp"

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

// A binary network with n leaves and r hybrids has n + 2r - 1 interior vertices. Returns whether
// the sizes allow one.
bool set_hybrid_range(const NetworkFamily& family, CoverRules& rules) {
  rules.most_hybrids = rules.tree ? 0 : rules.tree_child ? rules.leaves - 1 : UINT32_MAX;
  if (family.interior) {
    if (rules.interior + 1 < rules.leaves || (rules.interior + rules.leaves) % 2 == 0) return false;
    rules.fewest_hybrids = (rules.interior + 1 - rules.leaves) / 2;
  } else {
    rules.fewest_hybrids = family.reticulations.value_or(0);
  }
  if (rules.fewest_hybrids > rules.most_hybrids) return false;
  if (family.interior || family.reticulations) rules.most_hybrids = rules.fewest_hybrids;
  rules.interior = rules.leaves + 2 * rules.most_hybrids - 1;
  return true;
}

bool needs_test(NetworkClass which) {
  using enum NetworkClass;
  return which == fu_stable || which == tree_sibling || which == tree_based ||
         which == reticulation_visible || which == orchard || which == time_consistent;
}

}  // namespace

Plan::Plan(const Family& family, const SearchOptions& options, Notes* notes)
    : shard_(options.shard) {
  validate(family);
  validate(shard_);
  std::visit([this](const auto& each) { choose_search(each); }, family);
  Effort effort;
  if (formula_steps(family)) {
    effort.steps = effort.objects = std::strtod(count_by_formula(family).c_str(), nullptr);
  } else {
    effort = estimate_effort(*new_search_());
  }
  const auto shards = static_cast<double>(shard_.count);
  require_within_reach(effort.steps / shards, options.force,
                       "ask for smaller sizes, split the run with --shard", notes);
  objects_ = effort.objects / shards;
  cut_level_ = find_cut_level();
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
  if (is_binary && !set_hybrid_range(family, rules)) return choose_search(nothing);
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
    for (int i = 0; i < 16 && walk.parts_passed() < enough; ++i) walk.advance(enough, [](auto) {});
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
