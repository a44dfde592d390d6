#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "generate/dice.hpp"
#include "generate/parameters.hpp"
#include "mulfold/generate/family.hpp"

// docs/generating.md states each recurrence, and docs/questions.md says why.

namespace mulfold {

using BigRow = std::vector<BigInt>;

/// Takes how many parts of the work are done, and how many there are. It may throw.
using Report = std::function<void(std::size_t done, std::size_t parts)>;

/// Counts a family without listing it, and draws from it by those counts.
class Recurrence {
 public:
  virtual ~Recurrence() = default;

  [[nodiscard]] virtual Cost cost_of_count() const = 0;
  [[nodiscard]] virtual BigInt count(const Report& report) const = 0;

  [[nodiscard]] virtual Cost cost_of_tables() const = 0;
  /// Returns whether the family has a member.
  virtual bool make_tables(const Report& report) = 0;

  /// After `make_tables`. Each member has the same chance; what is left is the chance of nothing.
  [[nodiscard]] virtual std::optional<Network> try_to_draw(Dice& dice) const = 0;
};

/// Null if we know none. The family must be valid. Nothing is computed yet.
[[nodiscard]] std::unique_ptr<Recurrence> recurrence_for(const Family& family);

/// A report that lets Ctrl-C in. `progress` must outlive it.
[[nodiscard]] Report report_to(const Progress& progress);

/// The machine words of a number with so many bits.
constexpr double words_for(double bits) { return 1 + bits / 64; }

/// Of binary networks.
struct BinarySizes {
  std::uint32_t leaves = 0;
  /// Only for tree-child networks may these differ.
  std::uint32_t fewest_hybrids = 0, most_hybrids = 0;
};

/// For a valid family of binary networks. Nothing if its numbers rule out every network.
[[nodiscard]] std::optional<BinarySizes> binary_sizes(const NetworkFamily& family);

[[nodiscard]] std::unique_ptr<Recurrence> multree_recurrence(const MulTreeFamily& family);
[[nodiscard]] std::unique_ptr<Recurrence> any_degree_recurrence(std::size_t leaves,
                                                                std::size_t interior);
[[nodiscard]] std::unique_ptr<Recurrence> binary_tree_recurrence(std::size_t leaves);
[[nodiscard]] std::unique_ptr<Recurrence> tree_child_recurrence(const BinarySizes& sizes);
[[nodiscard]] std::unique_ptr<Recurrence> orchard_recurrence(const BinarySizes& sizes,
                                                             bool stack_free);
[[nodiscard]] std::unique_ptr<Recurrence> binary_network_recurrence(const BinarySizes& sizes,
                                                                    bool stack_free);

}  // namespace mulfold
