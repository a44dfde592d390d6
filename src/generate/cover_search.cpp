#include "generate/cover_search.hpp"

#include <algorithm>

namespace mulfold {
namespace {

// The subsets of `set` are numbered in ascending order.
LabelSet subset_numbered(std::uint64_t number, LabelSet set) {
  LabelSet subset = 0;
  for (; number != 0; number >>= 1U, set = without_lowest(set)) {
    if ((number & 1U) != 0) subset |= set & -set;
  }
  return subset;
}

std::uint64_t subsets_up_to(LabelSet bound, LabelSet set) {
  std::uint64_t count = 0;
  while (bound != 0) {
    const LabelSet top = std::bit_floor(bound);
    count += only_label(std::popcount(set & (top - 1)));
    if ((set & top) == 0) return count;
    bound ^= top;
  }
  return count + 1;
}

// Covers of networks with any degrees. The last block takes all labels that are still unused, so
// without a class no path is a dead end.
class AnyDegreeSearch : public CoverSearch {
 public:
  explicit AnyDegreeSearch(const CoverRules& rules) : CoverSearch(rules), states_(levels() + 1) {}

  std::uint64_t open(std::size_t level) override {
    State& state = states_[level];
    const LabelSet labels = only_label(rules_.leaves + level) - 1;
    LabelSet single_use = rules_.tree ? labels : only_label(rules_.leaves) - 1;
    if (rules_.non_degenerate) single_use |= ~state.unary;
    const bool is_last = level + 1 == levels();
    state.forced = is_last ? labels & ~state.used : 0;
    if (is_last && rules_.non_degenerate) state.forced |= state.unary & ~state.hybrids;
    state.optional = labels & ~(single_use & state.used) & ~state.forced;
    state.skipped = is_last ? 0 : subsets_up_to(block_before(level), state.optional);
    return only_label(std::popcount(state.optional)) - state.skipped;
  }

  Outcome choose(std::size_t level, std::uint64_t candidate) override {
    const State& state = states_[level];
    const LabelSet block = choices_[level] =
        state.forced | subset_numbered(state.skipped + candidate, state.optional);
    State& next = states_[level + 1];
    next.used = state.used | block;
    next.hybrids = state.hybrids | (state.used & block);
    next.unary = state.unary | (without_lowest(block) == 0 ? only_label(rules_.leaves + level) : 0);
    if (breaks_class(level, next.hybrids)) return Outcome::rejected;
    if (level + 1 < levels()) return Outcome::partial;
    const bool is_degenerate = rules_.non_degenerate && (state.unary & ~next.hybrids) != 0;
    return is_degenerate ? Outcome::rejected : Outcome::complete;
  }

 private:
  /// Before the choice at one level.
  struct State {
    LabelSet used = 0, hybrids = 0, unary = 0;
    LabelSet forced = 0, optional = 0;
    std::uint64_t skipped = 0;
  };

  // A hybrid stays one, so no later block can mend any of these.
  bool breaks_class(std::size_t level, LabelSet hybrids) {
    for (std::size_t i = 0; i <= level && (rules_.tree_child || rules_.stack_free); ++i) {
      const bool is_hybrid = (hybrids & only_label(rules_.leaves + i)) != 0;
      if (rules_.tree_child && (choices_[i] & ~hybrids) == 0) return true;
      if (rules_.stack_free && is_hybrid && (choices_[i] & hybrids) != 0) return true;
    }
    return rules_.normal && makes_shortcut(level);
  }

  std::vector<State> states_;
};

}  // namespace

Network CoverSearch::build(std::span<const LabelSet> blocks) const {
  NetworkColumns columns;
  columns.reserve(rules_.leaves + blocks.size(), rules_.leaves + 2 * blocks.size());
  columns.names = names_;
  for (NameId name = 1; name <= rules_.leaves; ++name) columns.add_vertex(name);
  for (LabelSet block : blocks) {
    for (; block != 0; block = without_lowest(block)) columns.add_arc(std::countr_zero(block));
    columns.add_vertex();
  }
  return Network(std::move(columns));
}

bool CoverSearch::makes_shortcut(std::size_t level) {
  const LabelSet block = choices_[level];
  LabelSet further_down = 0;
  for (LabelSet rest = block; rest != 0; rest = without_lowest(rest)) {
    further_down |= below_[std::countr_zero(rest)];
  }
  below_[rules_.leaves + level] = block | further_down;
  return (block & further_down) != 0;
}

std::unique_ptr<Search> search_covers(const CoverRules& rules) {
  return std::make_unique<AnyDegreeSearch>(rules);
}

}  // namespace mulfold
