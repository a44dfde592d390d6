#include "generate/multree_table.hpp"

#include <cmath>
#include <stdexcept>

#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/network_builder.hpp"
#include "mulfold/folding/fold.hpp"

namespace mulfold {
namespace {

void add_multiple(BigRow& sum, const BigRow& row, const BigInt& factor) {
  if (sum.size() < row.size()) sum.resize(row.size());
  for (std::size_t c = 0; c < row.size(); ++c) sum[c] += row[c] * factor;
}

void add_product(BigRow& sum, const BigRow& a, const BigRow& b) {
  if (sum.size() < a.size() + b.size() - 1) sum.resize(a.size() + b.size() - 1);
  allow_interrupt();
  BigInt product;
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) sum[i + j] += multiply(product, a[i], b[j]);
  }
}

// Goes through the terms of the coefficient `cycles` of a product. Returns the share of `a` in the
// one on which the dice fall.
std::optional<std::size_t> falls_on_term(const BigRow& a, const BigRow& b, std::size_t cycles,
                                         std::size_t factor, Dice& dice) {
  for (std::size_t c = 0; c < a.size() && c <= cycles; ++c) {
    if (cycles - c < b.size() && dice.falls_on(a[c] * b[cycles - c] * factor)) return c;
  }
  return {};
}

}  // namespace

MulTreeTable::MulTreeTable(const MulTreeFamily& family, bool by_cycles, const Report& report)
    : family_(family), trees_(family.leaves + 1), forests_(trees_), divisor_sums_(trees_) {
  for (std::size_t m = 2; by_cycles && m <= family.leaves; ++m) denominator_ *= m;
  trees_[1] = by_cycles ? BigRow{0, denominator_} : BigRow(1, family.labels);
  forests_[0] = BigRow(1, denominator_);
  for (std::size_t m = 1; m <= family.leaves; ++m) {
    report(m - 1, family.leaves);
    if (family.binary && m > 1) trees_[m] = pairs_of_trees(m);
    if (family.binary && !family.forests) continue;
    forests_[m] = several_trees(m);
    if (!family.binary && m > 1) trees_[m] = forests_[m];
    add_multiple(forests_[m], trees_[m], 1);
    for (std::size_t multiple = m; multiple <= family.leaves; multiple += m) {
      add_multiple(divisor_sums_[multiple], trees_[m], m);
    }
  }
}

Cost MulTreeTable::cost(const MulTreeFamily& family, bool by_cycles) {
  const auto m = static_cast<double>(family.leaves);
  const double passes = !family.binary ? 2 : family.forests ? 3 : 1;
  if (by_cycles) {
    const double words = words_for(m * std::log2(m));
    return {passes * std::pow(m, 4) / 48 * (50 + 8 * std::pow(words, 1.6)),
            1.5 * m * m * (32 + 8 * words)};
  }
  const double words = words_for(m * std::log2(4 * static_cast<double>(family.labels)));
  return {passes * m * m / 4 * (50 + std::pow(words, 1.6)), 12 * m * words};
}

BigRow MulTreeTable::pairs_of_trees(std::size_t leaves) const {
  BigRow sum;
  for (std::size_t i = 1; 2 * i < leaves; ++i) add_product(sum, trees_[i], trees_[leaves - i]);
  for (BigInt& each : sum) each *= 2;
  if (leaves % 2 == 0) {
    add_product(sum, trees_[leaves / 2], trees_[leaves / 2]);
    add_multiple(sum, trees_[leaves / 2], denominator_);
  }
  for (BigInt& each : sum) each /= 2 * denominator_;
  return sum;
}

// The Euler transform, before the single trees with all the leaves are in the divisor sums.
BigRow MulTreeTable::several_trees(std::size_t leaves) const {
  BigRow sum;
  add_multiple(sum, divisor_sums_[leaves], denominator_);
  for (std::size_t i = 1; i < leaves; ++i) add_product(sum, divisor_sums_[i], forests_[leaves - i]);
  for (BigInt& each : sum) each /= leaves * denominator_;
  return sum;
}

auto MulTreeTable::draw_pair(Size size, Dice& dice) const -> std::vector<Copies> {
  dice.throw_for(2 * denominator_ * trees_[size.leaves][size.cycles]);
  for (std::size_t few = 1; 2 * few <= size.leaves; ++few) {
    const std::size_t many = size.leaves - few, orders = few == many ? 1 : 2;
    if (const auto c = falls_on_term(trees_[few], trees_[many], size.cycles, orders, dice)) {
      return {Copies{{few, *c}}, Copies{{many, size.cycles - *c}}};
    }
  }
  return {Copies{{size.leaves / 2, size.cycles}, 2}};
}

// Large trees come first, since one of them usually holds most of the leaves.
auto MulTreeTable::draw_copies(Size size, std::size_t most_leaves, Dice& dice) const -> Copies {
  for (std::size_t leaves = most_leaves; leaves > 0; --leaves) {
    for (std::size_t count = 1; count * leaves <= size.leaves; ++count) {
      const BigRow& rest = forests_[size.leaves - count * leaves];
      if (const auto c = falls_on_term(trees_[leaves], rest, size.cycles, leaves, dice)) {
        return {{leaves, *c}, count};
      }
    }
  }
  throw std::logic_error("the terms of the Euler transform do not add up");
}

// Nijenhuis and Wilf's method: a multiset with m leaves comes about in m ways.
auto MulTreeTable::draw_multiset(Size size, bool is_forest, Dice& dice) const
    -> std::vector<Copies> {
  std::vector<Copies> children;
  for (; size.leaves > 0; is_forest = true) {
    const BigRow& row = (is_forest ? forests_ : trees_)[size.leaves];
    dice.throw_for(size.leaves * denominator_ * row[size.cycles]);
    children.push_back(draw_copies(size, size.leaves - (is_forest ? 0 : 1), dice));
    size.leaves -= children.back().count * children.back().size.leaves;
    size.cycles -= children.back().size.cycles;
  }
  return children;
}

// Copies are parallel arcs until the end.
Network MulTreeTable::draw(std::size_t cycles, const NextLabel& next_label, Dice& dice) const {
  NetworkBuilder builder;
  std::vector<std::pair<Vertex, Size>> unfinished;
  const auto add_tree = [&](Size size) {
    if (size.leaves == 1) return builder.add_vertex(std::to_string(next_label()));
    return unfinished.emplace_back(builder.add_vertex(), size).first;
  };
  const auto add_children = [&](Vertex parent, const std::vector<Copies>& children) {
    for (const Copies& copies : children) {
      const Vertex child = add_tree(copies.size);
      for (std::size_t i = 0; i < copies.count; ++i) builder.add_arc(parent, child);
    }
  };
  const Size whole{family_.leaves, cycles};
  if (family_.forests) {
    add_children(builder.add_vertex(), draw_multiset(whole, true, dice));
  } else {
    add_tree(whole);
  }
  while (!unfinished.empty()) {
    allow_interrupt();
    const auto [parent, size] = unfinished.back();
    unfinished.pop_back();
    add_children(parent, family_.binary ? draw_pair(size, dice) : draw_multiset(size, false, dice));
  }
  return unfold(builder.build(), {Style::quotient});
}

}  // namespace mulfold
