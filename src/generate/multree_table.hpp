#pragma once

#include "generate/recurrence.hpp"

namespace mulfold {

/// The numbers of trees and forests with each number of leaves, up to the family's. Whether the
/// family wants all labels plays no part.
///
/// Each is a polynomial in the number of labels. Either the table holds its value, or it holds its
/// coefficients, times a common denominator. Coefficient c weighs the pairs of a shape and one of
/// its symmetries that has c cycles on the leaves, which is where c free choices of a label come
/// from (Burnside's lemma). A value is stored as the coefficient 0.
class MulTreeTable {
 public:
  /// Gives the name of the next leaf that is no copy of another.
  using NextLabel = std::function<std::size_t()>;

  MulTreeTable() = default;
  MulTreeTable(const MulTreeFamily& family, bool by_cycles, const Report& report);

  [[nodiscard]] static Cost cost(const MulTreeFamily& family, bool by_cycles);

  /// For the family's own size and kind.
  [[nodiscard]] const BigRow& members() const {
    return family_.forests ? forests_.back() : trees_.back();
  }

  /// A shape and a symmetry from that coefficient of `members`, with a label for each cycle.
  [[nodiscard]] Network draw(std::size_t cycles, const NextLabel& next_label, Dice& dice) const;

 private:
  struct Size {
    std::size_t leaves = 0, cycles = 0;
  };
  /// Equal children of a vertex.
  struct Copies {
    Size size;
    std::size_t count = 1;
  };

  [[nodiscard]] BigRow pairs_of_trees(std::size_t leaves) const;
  [[nodiscard]] BigRow several_trees(std::size_t leaves) const;

  [[nodiscard]] std::vector<Copies> draw_pair(Size size, Dice& dice) const;
  [[nodiscard]] std::vector<Copies> draw_multiset(Size size, bool is_forest, Dice& dice) const;
  [[nodiscard]] Copies draw_copies(Size size, std::size_t most_leaves, Dice& dice) const;

  MulTreeFamily family_;
  BigInt denominator_ = 1;
  /// By leaves. A divisor sum adds d trees_[d] over the divisors d.
  std::vector<BigRow> trees_, forests_, divisor_sums_;
};

}  // namespace mulfold
