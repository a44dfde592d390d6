#include "generate/cover_search.hpp"

namespace mulfold {
namespace {

// A block of one label makes a hybrid, which then waits for two parents. A block of two makes a
// vertex that waits for one, unless nothing else waits and it is the root.
class BinarySearch : public CoverSearch {
 public:
  explicit BinarySearch(const CoverRules& rules)
      : CoverSearch(rules), states_(levels() + 1), candidates_(levels()) {
    states_[0].waiting = only_label(rules.leaves) - 1;
    states_[0].waiting_non_hybrids = rules.leaves;
  }

  std::uint64_t open(std::size_t level) override {
    const State& state = states_[level];
    const LabelSet before = block_before(level);
    std::vector<LabelSet>& blocks = candidates_[level];
    blocks.clear();
    const LabelSet tops = state.waiting & -std::bit_floor(before | 1U);
    for (LabelSet rest = tops; rest != 0; rest = without_lowest(rest)) {
      const LabelSet top = rest & -rest;
      if (top > before && may_be_below_hybrid(state, top)) blocks.push_back(top);
      for (LabelSet others = partners(state, top); others != 0; others = without_lowest(others)) {
        const LabelSet block = top | (others & -others);
        if (block > before) blocks.push_back(block);
      }
    }
    return blocks.size();
  }

  Outcome choose(std::size_t level, std::uint64_t candidate) override {
    const LabelSet block = choices_[level] = candidates_[level][candidate];
    if (rules_.normal && makes_shortcut(level)) return Outcome::rejected;
    const LabelSet made = only_label(rules_.leaves + level);
    State& next = states_[level + 1] = states_[level];
    next.waiting = (next.waiting & ~block) | next.waiting_twice | made;
    next.waiting_twice &= ~block;
    const LabelSet non_hybrids = block & ~next.hybrids;
    next.waiting_non_hybrids -= (non_hybrids != 0 ? 1 : 0) + (without_lowest(non_hybrids) != 0);
    if (without_lowest(block) == 0) {
      next.hybrids |= made;
      next.waiting_twice |= made;
      ++next.hybrid_count;
      return Outcome::partial;
    }
    ++next.waiting_non_hybrids;
    const bool is_root = next.waiting == made && next.hybrid_count >= rules_.fewest_hybrids;
    return is_root ? Outcome::complete : Outcome::partial;
  }

 private:
  /// Before the choice at one level.
  struct State {
    LabelSet waiting = 0, waiting_twice = 0, hybrids = 0;
    unsigned hybrid_count = 0, waiting_non_hybrids = 0;
  };

  // In a tree-child network each hybrid uses up a waiting vertex that is no hybrid, and one must
  // be left to become the root. Keeping enough of them leaves the search no dead end.
  [[nodiscard]] bool may_be_below_hybrid(const State& state, LabelSet child) const {
    if (state.hybrid_count == rules_.most_hybrids) return false;
    if ((rules_.tree_child || rules_.stack_free) && (child & state.hybrids) != 0) return false;
    return !rules_.tree_child || state.waiting_non_hybrids > 1;
  }

  [[nodiscard]] LabelSet partners(const State& state, LabelSet top) const {
    const LabelSet earlier = state.waiting & (top - 1);
    if (!rules_.tree_child) return earlier;
    if ((top & state.hybrids) != 0) return earlier & ~state.hybrids;
    const bool can_spare_one =
        state.waiting_non_hybrids + state.hybrid_count > rules_.fewest_hybrids + 1;
    return can_spare_one ? earlier : earlier & state.hybrids;
  }

  std::vector<State> states_;
  std::vector<std::vector<LabelSet>> candidates_;
};

}  // namespace

std::unique_ptr<Search> search_binary_covers(const CoverRules& rules) {
  return std::make_unique<BinarySearch>(rules);
}

}  // namespace mulfold
