#include "generate/surjections.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace mulfold {
namespace {

std::vector<std::size_t> draw_until_onto(std::size_t items, std::size_t targets, Dice& dice) {
  for (std::vector<std::size_t> map(items);;) {
    std::vector<bool> is_missed(targets, true);
    for (std::size_t& target : map) {
      target = dice.index_below(targets);
      is_missed[target] = false;
    }
    if (std::count(is_missed.begin(), is_missed.end(), true) == 0) return map;
  }
}

}  // namespace

Surjections::Surjections(std::size_t items, std::size_t targets, bool may_draw,
                         const Report& report)
    : last_row_(targets + 1) {
  last_row_[0] = 1;
  for (std::size_t i = 0;; ++i) {
    if (may_draw && i <= items_per_target * targets) rows_.push_back(last_row_);
    if (i == items) return;
    for (std::size_t j = targets; j > 0; --j) {
      last_row_[j] *= j;
      last_row_[j] += last_row_[j - 1];
    }
    last_row_[0] = 0;
    report(0, 1);
  }
}

Cost Surjections::cost(std::size_t items, std::size_t targets, bool may_draw) {
  const auto n = static_cast<double>(items), k = static_cast<double>(targets);
  const double rows = may_draw ? std::min(n, items_per_target * k) : 0;
  return {n * k * (20 + n * std::log2(k) / 64), rows * k * (32 + rows * std::log2(k) / 16)};
}

std::vector<std::size_t> Surjections::draw(std::size_t items, std::size_t targets,
                                           Dice& dice) const {
  if (items >= rows_.size()) return draw_until_onto(items, targets, dice);
  std::vector<std::size_t> map(items), open(targets);
  std::iota(open.begin(), open.end(), std::size_t{0});
  for (std::size_t i = items; i-- > 0;) {
    const std::size_t count = open.size();
    dice.throw_for(rows_[i + 1][count]);
    const bool is_last_for_its_target = dice.falls_on(rows_[i][count - 1]);
    map[i] = is_last_for_its_target ? dice.take_from(open) : open[dice.index_below(count)];
  }
  return map;
}

}  // namespace mulfold
