#pragma once

#include <array>
#include <bit>
#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>

#include "generate/recurrence.hpp"

namespace mulfold {

/// What a `PathRecurrence` is expected to hold.
struct StateSpace {
  double states = 0;
  double moves_from_each = 0;
  /// Of the family's count.
  double bits = 0;
};

/// For networks that are made by moves between states. The rules have:
/// - `State`, a struct of 32-bit numbers, with `start()` and `is_end(state)`;
/// - `each_move(state, visit)`, which calls `visit(move, ways, next)`, with ways perhaps 0;
/// - `Move::length`, the layers that a move goes on, and `layers()`, the most on a path;
/// - `build(moves, dice)`, which makes each move in any one of its ways;
/// - `members(paths)`, the number of networks, each of which has as many paths as any other;
/// - `space()`.
template <class Rules>
class PathRecurrence final : public Recurrence {
 public:
  explicit PathRecurrence(Rules rules) : rules_(std::move(rules)) {}

  [[nodiscard]] Cost cost_of_count() const override {
    const Cost all = cost_of_tables();
    return {all.steps / 2, 4 * all.bytes / static_cast<double>(rules_.layers())};
  }

  // Carries the number of paths forward, and so needs only the layers that a move can reach.
  [[nodiscard]] BigInt count(const Report& report) const override {
    std::deque<Layer> layers(1);
    layers[0][rules_.start()] = 1;
    BigInt total, product;
    std::size_t visits = 0;
    for (std::size_t done = 0; !layers.empty(); ++done, layers.pop_front()) {
      for (const auto& entry : layers[0]) {
        if (visits++ % states_per_report == 0) report(done, rules_.layers());
        if (rules_.is_end(entry.first)) total += entry.second;
        each_move(entry.first, [&](Move move, std::uint64_t ways, State next) {
          layer_at(layers, move.length)[next] += times(entry.second, ways, product);
        });
      }
    }
    return rules_.members(std::move(total));
  }

  [[nodiscard]] Cost cost_of_tables() const override {
    const StateSpace space = rules_.space();
    const double words = words_for(space.bits / 2);
    return {space.states * space.moves_from_each * (200 + 6 * words),
            space.states * (120 + 8 * words)};
  }

  bool make_tables(const Report& report) override {
    find_states(report);
    BigInt product;
    std::size_t visits = 0;
    for (std::size_t at = paths_.size(); at-- > 0;) {
      for (auto& entry : paths_[at]) {
        if (visits++ % states_per_report == 0) report(2 * paths_.size() - at, 2 * paths_.size());
        if (rules_.is_end(entry.first)) entry.second = 1;
        each_move(entry.first, [&](Move move, std::uint64_t ways, State next) {
          entry.second += times(paths_[at + move.length].at(next), ways, product);
        });
      }
    }
    return paths_[0].at(rules_.start()) != 0;
  }

  [[nodiscard]] std::optional<Network> try_to_draw(Dice& dice) const override {
    std::vector<Move> moves;
    BigInt product;
    State state = rules_.start();
    for (std::size_t at = 0; !rules_.is_end(state); at += moves.back().length) {
      dice.throw_for(paths_[at].at(state));
      bool has_moved = false;
      each_move(state, [&](Move move, std::uint64_t ways, State next) {
        if (has_moved) return;
        has_moved = dice.falls_on(times(paths_[at + move.length].at(next), ways, product));
        if (!has_moved) return;
        moves.push_back(move);
        state = next;
      });
    }
    return rules_.build(moves, dice);
  }

 private:
  using State = typename Rules::State;
  using Move = typename Rules::Move;

  struct Hash {
    std::size_t operator()(const State& state) const {
      std::uint64_t hash = 0;
      for (const auto part : std::bit_cast<std::array<std::uint32_t, sizeof(State) / 4>>(state)) {
        hash = hash * 1'000'003 + part;
      }
      return static_cast<std::size_t>(scramble(hash));
    }
  };
  using Layer = boost::unordered_flat_map<State, BigInt, Hash>;

  static constexpr std::size_t states_per_report = 1024;

  // `product` lends its memory.
  static const BigInt& times(const BigInt& paths, std::uint64_t ways, BigInt& product) {
    if (ways == 1) return paths;
    product = paths * ways;
    return product;
  }

  // A deque that grows leaves its layers in place, so a loop over one of them may call this.
  static Layer& layer_at(std::deque<Layer>& layers, std::size_t at) {
    while (layers.size() <= at) layers.emplace_back();
    return layers[at];
  }

  template <class Visit>
  void each_move(State state, Visit visit) const {
    if (rules_.is_end(state)) return;
    rules_.each_move(state, [&](Move move, std::uint64_t ways, State next) {
      if (ways != 0) visit(move, ways, next);
    });
  }

  void find_states(const Report& report) {
    layer_at(paths_, 0).try_emplace(rules_.start());
    std::size_t visits = 0;
    for (std::size_t at = 0; at < paths_.size(); ++at) {
      for (const auto& entry : paths_[at]) {
        if (visits++ % states_per_report == 0) report(at, 2 * rules_.layers());
        each_move(entry.first, [&](Move move, std::uint64_t, State next) {
          layer_at(paths_, at + move.length).try_emplace(next);
        });
      }
    }
  }

  Rules rules_;
  /// The number of paths from each state to an end.
  std::deque<Layer> paths_;
};

}  // namespace mulfold
