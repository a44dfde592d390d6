#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

namespace mulfold {

/// Gives as many sets as possible a member of their own, by Hopcroft and Karp's method.
/// Boost.Graph has only the slower one for general graphs.
class MaximumMatching {
 public:
  static constexpr std::uint32_t nobody = UINT32_MAX;

  MaximumMatching(std::span<const std::span<const std::uint32_t>> sets, std::size_t universe)
      : sets_(sets), owner_(universe, nobody), unmatched_(sets_.size()) {
    std::iota(unmatched_.begin(), unmatched_.end(), 0U);
    do {
      layer_from(unmatched_);
      tried_.assign(sets_.size(), 0);
    } while (std::erase_if(unmatched_, [this](std::uint32_t set) { return augment(set); }) != 0);
  }

  /// The set that got this member, or `nobody`.
  [[nodiscard]] std::uint32_t owner(std::uint32_t member) const { return owner_[member]; }

  [[nodiscard]] const std::vector<std::uint32_t>& unmatched() const { return unmatched_; }

  /// Some k sets that hold only k - 1 members in all. Both lists are ascending.
  struct Crowd {
    std::vector<std::uint32_t> sets, members;
  };

  /// There is one exactly if some set is unmatched (Hall's theorem).
  std::optional<Crowd> find_crowd() {
    if (unmatched_.empty()) return {};
    Crowd crowd{layer_from({unmatched_.front()}), {}};
    std::ranges::sort(crowd.sets);
    for (std::uint32_t member = 0; member < owner_.size(); ++member) {
      if (owner_[member] != nobody && layer_[owner_[member]] != nobody)
        crowd.members.push_back(member);
    }
    return crowd;
  }

 private:
  // Returns the sets that alternating paths reach.
  std::vector<std::uint32_t> layer_from(std::vector<std::uint32_t> queue) {
    layer_.assign(sets_.size(), nobody);
    for (const std::uint32_t set : queue) layer_[set] = 0;
    for (std::size_t at = 0; at < queue.size(); ++at) {
      for (const std::uint32_t member : sets_[queue[at]]) {
        const std::uint32_t rival = owner_[member];
        if (rival == nobody || layer_[rival] != nobody) continue;
        layer_[rival] = layer_[queue[at]] + 1;
        queue.push_back(rival);
      }
    }
    return queue;
  }

  bool augment(std::uint32_t start) {
    for (path_.assign(1, start); !path_.empty();) {
      const std::uint32_t set = path_.back();
      if (tried_[set] == sets_[set].size()) {
        path_.pop_back();
        continue;
      }
      const std::uint32_t rival = owner_[sets_[set][tried_[set]++]];
      if (rival == nobody) {
        for (const std::uint32_t each : path_) owner_[sets_[each][tried_[each] - 1]] = each;
        return true;
      }
      if (layer_[rival] == layer_[set] + 1) path_.push_back(rival);
    }
    return false;
  }

  std::span<const std::span<const std::uint32_t>> sets_;
  std::vector<std::uint32_t> owner_, unmatched_, layer_, tried_, path_;
};

}  // namespace mulfold
