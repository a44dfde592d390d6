#pragma once

#include <vector>

#include "core/big_int.hpp"
#include "generate/random.hpp"

namespace mulfold {

/// The choices of an exact sampler. Tests put in dice that go through every outcome.
class Dice {
 public:
  virtual ~Dice() = default;

  /// From 0 to `bound - 1`, each with the same chance.
  virtual BigInt below(const BigInt& bound) = 0;

  /// Begins a choice among cases whose weights add up to `total`. Then `falls_on` gets each weight
  /// in turn, until it says yes.
  virtual void throw_for(const BigInt& total) = 0;
  virtual bool falls_on(const BigInt& weight) = 0;

  std::size_t index_below(std::size_t bound) { return below(bound).convert_to<std::size_t>(); }

  /// Removes any one of the items.
  template <class Item>
  Item take_from(std::vector<Item>& items) {
    std::swap(items[index_below(items.size())], items.back());
    const Item item = items.back();
    items.pop_back();
    return item;
  }
};

/// Uses whole numbers only, and draws again instead of taking a remainder, so it has no bias.
class RandomDice final : public Dice {
 public:
  explicit RandomDice(Seed seed) : random_(seed) {}

  BigInt below(const BigInt& bound) override {
    BigInt value;
    if (bound == 1) return value;
    const std::size_t top_bit = msb(BigInt(bound - 1));
    words_.resize(top_bit / 64 + 1);
    do {
      for (std::uint64_t& word : words_) word = random_.bits();
      words_[0] >>= 63 - top_bit % 64;
      import_bits(value, words_.begin(), words_.end());
    } while (value >= bound);
    return value;
  }

  void throw_for(const BigInt& total) override { thrown_ = below(total); }

  bool falls_on(const BigInt& weight) override {
    thrown_ -= weight;
    return thrown_ < 0;
  }

 private:
  RandomStream random_;
  std::vector<std::uint64_t> words_;
  BigInt thrown_;
};

}  // namespace mulfold
