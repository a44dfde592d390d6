#include <cmath>

#include "generate/path_recurrence.hpp"
#include "generate/upward_builder.hpp"

namespace mulfold {
namespace {

// Picks cherries in an order that leaves a network no choice. Leaves take turns to join a clean
// set, in which no two can be picked together. One that cannot join is picked with its partners in
// the set, and what remains of them waits for another turn.
class OrchardRules {
 public:
  struct State {
    std::uint32_t leaves, hybrids;
    /// Clean leaves: those that may be below a hybrid, and those that would then make a stack.
    std::uint32_t plain, guarded;
    /// Whether the next leaf has just lost its hybrid. It then is in no cherry with a clean leaf,
    /// which would have been its second partner.
    std::uint32_t was_hybrid;

    bool operator==(const State&) const = default;
  };
  struct Move {
    /// What the next leaf is to its partners.
    enum Kind : std::uint8_t { none, sibling, hybrid, hybrid_of_two, donor } kind;
    std::uint32_t guarded_partners = 0;
    std::size_t length = 1;
  };

  OrchardRules(const BinarySizes& sizes, bool stack_free)
      : leaves_(sizes.leaves), hybrids_(sizes.most_hybrids), stack_free_(stack_free) {}

  [[nodiscard]] State start() const { return {leaves_, hybrids_, 0, 0, 0}; }
  [[nodiscard]] static bool is_end(State state) { return state.leaves == 1 && state.hybrids == 0; }
  [[nodiscard]] std::size_t layers() const { return 2 * (leaves_ + hybrids_); }
  [[nodiscard]] static BigInt members(BigInt paths) { return paths; }

  template <class Visit>
  void each_move(State state, Visit visit) const {
    const auto [n, r, plain, guarded, was_hybrid] = state;
    const std::uint32_t is_guarded = stack_free_ ? was_hybrid : 0;
    if (plain + guarded + 1 < n) {
      visit(Move{Move::none}, 1, State{n, r, plain + 1 - is_guarded, guarded + is_guarded, 0});
    }
    if (was_hybrid == 0) {
      visit(Move{Move::sibling}, plain, State{n - 1, r, plain - 1, guarded, 0});
      visit(Move{Move::sibling, 1}, guarded, State{n - 1, r, plain, guarded - 1, 0});
    }
    if (r == 0) return;
    visit(Move{Move::donor}, plain, State{n, r - 1, plain - 1, guarded, 1});
    if (is_guarded != 0) return;
    visit(Move{Move::hybrid}, plain, State{n, r - 1, plain - 1, guarded, 1});
    visit(Move{Move::hybrid, 1}, guarded, State{n, r - 1, plain, guarded - 1, 1});
    const std::uint64_t p = plain, g = guarded;
    const std::array pairs = {p * (p - 1) / 2, p * g, g * (g - 1) / 2};
    for (std::uint32_t i = 0; i <= 2; ++i) {
      visit(Move{Move::hybrid_of_two, i, 2}, pairs[i],
            State{n - 1, r - 1, plain + i - 2, guarded - i, 0});
    }
  }

  [[nodiscard]] StateSpace space() const {
    const double n = leaves_, r = hybrids_;
    const double splits = stack_free_ ? 1 + 1 / (2 / r + 3 / n) : 1;
    return {n * n * (r + 0.5) * splits, stack_free_ ? 6.0 : 4.5, (n + 1.5 * r) * std::log2(2 * n)};
  }

  // A leaf of the picked network is the top of what has been built so far.
  [[nodiscard]] Network build(std::span<const Move> moves, Dice& dice) const {
    UpwardBuilder network(leaves_);
    std::vector<Vertex> waiting = network.leaves(), plain, guarded;
    bool was_hybrid = false;
    for (const Move& move : moves) {
      Vertex next = waiting.back();
      waiting.pop_back();
      if (move.kind == Move::none) {
        (stack_free_ && was_hybrid ? guarded : plain).push_back(next);
      } else if (move.kind == Move::sibling) {
        const Vertex partner = dice.take_from(move.guarded_partners > 0 ? guarded : plain);
        waiting.push_back(network.add_above({next, partner}));
      } else {
        Vertex partner = dice.take_from(move.guarded_partners > 0 ? guarded : plain);
        if (move.kind == Move::donor) std::swap(next, partner);
        Vertex top = network.add_above({next});
        waiting.push_back(network.add_above({partner, top}));
        if (move.kind == Move::hybrid_of_two) {
          top =
              network.add_above({dice.take_from(move.guarded_partners > 1 ? guarded : plain), top});
        }
        waiting.push_back(top);
      }
      was_hybrid = move.kind == Move::hybrid || move.kind == Move::donor;
    }
    return network.finish();
  }

 private:
  std::uint32_t leaves_, hybrids_;
  bool stack_free_;
};

}  // namespace

std::unique_ptr<Recurrence> orchard_recurrence(const BinarySizes& sizes, bool stack_free) {
  return std::make_unique<PathRecurrence<OrchardRules>>(OrchardRules(sizes, stack_free));
}

}  // namespace mulfold
