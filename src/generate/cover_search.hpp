#pragma once

#include <array>
#include <bit>

#include "generate/parameters.hpp"
#include "generate/search.hpp"

namespace mulfold {

/// Bit i stands for the label i + 1, so `antilex` is the order of the numbers.
using LabelSet = std::uint64_t;

constexpr LabelSet only_label(std::size_t bit) { return LabelSet{1} << bit; }
constexpr LabelSet without_lowest(LabelSet set) { return set & (set - 1); }

/// The choice at level i is the block of the i-th interior label. Blocks rise in `antilex` order
/// and hold only earlier labels, which makes each expanding cover once (Theorem 6.1).
class CoverSearch : public Search {
 public:
  explicit CoverSearch(const CoverRules& rules)
      : Search(rules.interior), rules_(rules), names_(numbered_names("", rules.leaves)) {}

  [[nodiscard]] Network build(std::span<const LabelSet> blocks) const override;

 protected:
  [[nodiscard]] LabelSet block_before(std::size_t level) const {
    return level == 0 ? 0 : choices_[level - 1];
  }

  /// Whether a member of the level's block lies below another. Needs a call at each earlier level.
  bool makes_shortcut(std::size_t level);

  CoverRules rules_;

 private:
  std::shared_ptr<const Names> names_;
  std::array<LabelSet, most_cover_vertices> below_{};
};

}  // namespace mulfold
