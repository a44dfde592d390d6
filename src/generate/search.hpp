#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "mulfold/generate/family.hpp"

namespace mulfold {

enum class Outcome : std::uint8_t { rejected, partial, complete };

/// A tree of choices in which each object is the end of exactly one path.
class Search {
 public:
  explicit Search(std::size_t levels) : choices_(levels) {}
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  virtual ~Search() = default;

  /// The number of candidates at a level, after the choices at the levels before it.
  virtual std::uint64_t open(std::size_t level) = 0;

  /// Takes a candidate at an open level, in any order.
  virtual Outcome choose(std::size_t level, std::uint64_t candidate) = 0;

  /// The object of a complete path. It reads nothing that `open` and `choose` change.
  [[nodiscard]] virtual Network build(std::span<const std::uint64_t> choices) const = 0;

  /// The most choices on a path.
  [[nodiscard]] std::size_t levels() const { return choices_.size(); }

  [[nodiscard]] std::span<const std::uint64_t> choices_through(std::size_t level) const {
    return {choices_.data(), level + 1};
  }

 protected:
  std::vector<std::uint64_t> choices_;
};

struct Effort {
  double steps = 0;
  /// Complete paths.
  double objects = 0;
};

/// Knuth's estimate, from random paths with a fixed seed.
[[nodiscard]] Effort estimate_effort(Search& search);

/// A block is a 64-bit set of labels.
inline constexpr std::uint64_t most_cover_vertices = 63;

/// The covers to list, and the classes that cut a search short.
struct CoverRules {
  unsigned leaves = 0;
  /// For binary networks, the most.
  unsigned interior = 0;
  /// Only for binary networks.
  unsigned fewest_hybrids = 0, most_hybrids = 0;
  bool tree = false, tree_child = false, stack_free = false, normal = false;
  bool non_degenerate = false;
};

[[nodiscard]] std::unique_ptr<Search> search_multrees(const MulTreeFamily& family);
[[nodiscard]] std::unique_ptr<Search> search_covers(const CoverRules& rules);
[[nodiscard]] std::unique_ptr<Search> search_binary_covers(const CoverRules& rules);

}  // namespace mulfold
