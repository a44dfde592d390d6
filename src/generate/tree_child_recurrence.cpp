#include <cmath>

#include "generate/path_recurrence.hpp"
#include "generate/upward_builder.hpp"

namespace mulfold {
namespace {

// Let each vertex continue into one child that is no hybrid. That cuts a tree-child network into
// one path for each leaf, and every other arc enters the top of a path. Number the paths in the
// order in which they get their last arc, and read them in that order: a word that says, for each
// vertex, which path it enters. Where both children would do there are two words, so a network with
// n leaves and r hybrids has 2^(n-1-r); counting each hybrid twice makes it 2^(n-1) for all.
class TreeChildRules {
 public:
  struct State {
    /// Paths besides the root's: those that have all their arcs, and those begun to be read.
    std::uint32_t entered, begun;
    std::uint32_t hybrids;

    bool operator==(const State&) const = default;
  };
  struct Move {
    enum Kind : std::uint8_t { begin_path, enter_once, enter_twice } kind;
    static constexpr std::size_t length = 1;
  };

  explicit TreeChildRules(const BinarySizes& sizes) : sizes_(sizes), paths_(sizes.leaves - 1) {}

  [[nodiscard]] static State start() { return {0, 0, 0}; }
  [[nodiscard]] bool is_end(State state) const { return state.begun == paths_; }
  [[nodiscard]] std::size_t layers() const { return 2 * paths_ + 1; }

  template <class Visit>
  void each_move(State state, Visit visit) const {
    const auto [entered, begun, hybrids] = state;
    if (begun < entered) visit(Move{Move::begin_path}, 1, State{entered, begun + 1, hybrids});
    if (entered == paths_) return;
    if (hybrids + paths_ - entered > sizes_.fewest_hybrids) {
      visit(Move{Move::enter_once}, 1, State{entered + 1, begun, hybrids});
    }
    if (hybrids < sizes_.most_hybrids) {
      // The hybrid's first arc may go anywhere in the word so far.
      const std::uint64_t places = entered + begun + hybrids + 1;
      visit(Move{Move::enter_twice}, 2 * places, State{entered + 1, begun, hybrids + 1});
    }
  }

  [[nodiscard]] BigInt members(BigInt words) const {
    for (std::uint32_t names = 2; names <= sizes_.leaves; ++names) words *= names;
    return words >> paths_;
  }

  [[nodiscard]] StateSpace space() const {
    const double n = sizes_.leaves, most = sizes_.most_hybrids, fewest = sizes_.fewest_hybrids;
    double states = 0;
    for (std::uint32_t entered = 0; entered <= paths_; ++entered) {
      const double i = entered;
      states += (i + 1) * (std::min(i, most) - std::max(0.0, fewest + i - paths_) + 1);
    }
    return {states, 3, 2 * n + most * std::log2(2 * n)};
  }

  [[nodiscard]] Network build(std::span<const Move> moves, Dice& dice) const {
    constexpr std::uint32_t new_path = 0;
    std::vector<std::uint32_t> word;
    std::vector<bool> is_hybrid{false};
    for (const Move move : moves) {
      const auto path = static_cast<std::uint32_t>(is_hybrid.size());
      if (move.kind == Move::enter_twice) {
        const auto place = static_cast<std::ptrdiff_t>(dice.index_below(word.size() + 1));
        word.insert(word.begin() + place, path);
      }
      word.push_back(move.kind == Move::begin_path ? new_path : path);
      if (move.kind != Move::begin_path) is_hybrid.push_back(move.kind == Move::enter_twice);
    }
    UpwardBuilder network(sizes_.leaves);
    std::vector<Vertex> leaves = network.leaves();
    std::vector<Vertex> tops(sizes_.leaves);
    auto letter = word.rbegin();
    for (std::size_t path = tops.size(); path-- > 0;) {
      Vertex top = dice.take_from(leaves);
      for (; letter != word.rend() && *letter != new_path; ++letter) {
        top = network.add_above({top, tops[*letter]});
      }
      if (path != 0) ++letter;
      tops[path] = is_hybrid[path] ? network.add_above({top}) : top;
    }
    return network.finish();
  }

 private:
  BinarySizes sizes_;
  std::uint32_t paths_;
};

}  // namespace

std::unique_ptr<Recurrence> tree_child_recurrence(const BinarySizes& sizes) {
  return std::make_unique<PathRecurrence<TreeChildRules>>(TreeChildRules(sizes));
}

}  // namespace mulfold
