#include <cmath>

#include "generate/path_recurrence.hpp"
#include "generate/upward_builder.hpp"

namespace mulfold {
namespace {

// Labelable binary networks. Each vertex has one turn, in which it gets the parents that have no
// child with a later turn; for any others it then waits. So a block of the cover is made once, in
// the turn of its last member, and no two blocks are equal. A new hybrid has the next turn.
class BinaryNetworkRules {
 public:
  struct State {
    std::uint32_t hybrids_left;
    /// Before their turn: vertices that need one parent, and 0 or 1 hybrid.
    std::uint32_t fresh, fresh_hybrids;
    /// After it: those that wait for one parent, and for two.
    std::uint32_t once, twice;

    bool operator==(const State&) const = default;
  };
  struct Move {
    /// Parents shared with either kind of waiting vertex, and 0 or 1 with no other child.
    std::uint32_t with_once, with_twice, alone;
    static constexpr std::size_t length = 1;

    [[nodiscard]] std::uint32_t parents() const { return with_once + with_twice + alone; }
  };

  BinaryNetworkRules(const BinarySizes& sizes, bool stack_free)
      : leaves_(sizes.leaves), hybrids_(sizes.most_hybrids), stack_free_(stack_free) {}

  [[nodiscard]] State start() const { return {hybrids_, leaves_, 0, 0, 0}; }
  [[nodiscard]] static bool is_end(State state) { return state == State{0, 1, 0, 0, 0}; }
  [[nodiscard]] std::size_t layers() const { return 2 * (leaves_ + hybrids_); }
  [[nodiscard]] static BigInt members(BigInt paths) { return paths; }

  template <class Visit>
  void each_move(State state, Visit visit) const {
    if (state.fresh + state.fresh_hybrids == 0) return;
    const std::uint32_t needed = 1 + state.fresh_hybrids;
    const bool may_be_alone = state.hybrids_left > 0 && !(stack_free_ && needed == 2);
    for (std::uint32_t alone = 0; alone <= (may_be_alone ? 1U : 0U); ++alone) {
      for (std::uint32_t once = 0; alone + once <= needed; ++once) {
        for (std::uint32_t twice = 0; alone + once + twice <= needed; ++twice) {
          const Move move{once, twice, alone};
          visit(move, subsets(state.once, once) * subsets(state.twice, twice), after(state, move));
        }
      }
    }
  }

  [[nodiscard]] StateSpace space() const {
    double states = 0;
    for (std::uint32_t made = 0; made <= hybrids_; ++made) {
      for (std::uint32_t twice = 0; twice <= made && 2 * twice <= leaves_ + made; ++twice) {
        states += std::pow(leaves_ + made - 2 * twice + 1, 2);
      }
    }
    const double size = leaves_ + 2.0 * hybrids_;
    return {states, 5, size * std::log2(size)};
  }

  [[nodiscard]] Network build(std::span<const Move> moves, Dice& dice) const {
    UpwardBuilder network(leaves_);
    std::vector<Vertex> fresh = network.leaves(), once, twice;
    std::uint32_t needed = 1;
    for (const Move& move : moves) {
      const Vertex next = fresh.back();
      fresh.pop_back();
      for (std::uint32_t i = 0; i < move.with_once; ++i) {
        fresh.push_back(network.add_above({dice.take_from(once), next}));
      }
      for (std::uint32_t i = 0; i < move.with_twice; ++i) {
        once.push_back(dice.take_from(twice));
        fresh.push_back(network.add_above({once.back(), next}));
      }
      if (move.alone != 0) fresh.push_back(network.add_above({next}));
      if (move.parents() < needed) (needed - move.parents() == 1 ? once : twice).push_back(next);
      needed = 1 + move.alone;
    }
    return network.finish();
  }

 private:
  /// Of a size up to 2.
  static std::uint64_t subsets(std::uint64_t items, std::uint32_t size) {
    return size == 0 ? 1 : size == 1 ? items : items * (items - 1) / 2;
  }

  static State after(State state, Move move) {
    const std::uint32_t missing = 1 + state.fresh_hybrids - move.parents();
    return {state.hybrids_left - move.alone,
            state.fresh + state.fresh_hybrids - 1 + move.with_once + move.with_twice, move.alone,
            state.once - move.with_once + move.with_twice + (missing == 1 ? 1U : 0U),
            state.twice - move.with_twice + (missing == 2 ? 1U : 0U)};
  }

  std::uint32_t leaves_, hybrids_;
  bool stack_free_;
};

}  // namespace

std::unique_ptr<Recurrence> binary_network_recurrence(const BinarySizes& sizes, bool stack_free) {
  return std::make_unique<PathRecurrence<BinaryNetworkRules>>(
      BinaryNetworkRules(sizes, stack_free));
}

}  // namespace mulfold
