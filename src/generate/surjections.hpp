#pragma once

#include "generate/recurrence.hpp"

namespace mulfold {

/// Maps from up to `items` items onto all of up to `targets` targets.
class Surjections {
 public:
  Surjections() = default;
  /// Without `may_draw` it keeps only what `partitions` needs for all the items.
  Surjections(std::size_t items, std::size_t targets, bool may_draw, const Report& report);

  [[nodiscard]] static Cost cost(std::size_t items, std::size_t targets, bool may_draw);

  /// The Stirling number of the second kind: the maps, but for the order of the targets. There must
  /// be all the items, or at most `items_per_target` for each target.
  [[nodiscard]] const BigInt& partitions(std::size_t items, std::size_t targets) const {
    return (items < rows_.size() ? rows_[items] : last_row_)[targets];
  }

  /// The target of each item. Each map has the same chance, and there must be one.
  [[nodiscard]] std::vector<std::size_t> draw(std::size_t items, std::size_t targets,
                                              Dice& dice) const;

  /// With more, hardly any map misses a target, and drawing needs no table.
  static constexpr std::size_t items_per_target = 20;

 private:
  std::vector<BigRow> rows_;
  BigRow last_row_;
};

}  // namespace mulfold
