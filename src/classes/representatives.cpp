#include "classes/representatives.hpp"

#include <algorithm>
#include <numeric>

namespace mulfold {
namespace {

// Hopcroft and Karp's matching. Boost.Graph has only the slower one for general graphs.
class SetMatching {
 public:
  explicit SetMatching(const SetFamily& family)
      : sets_(family.sets), owner_(family.universe, nobody), unmatched_(sets_.size()) {
    std::iota(unmatched_.begin(), unmatched_.end(), 0U);
    do {
      layer_from(unmatched_);
      tried_.assign(sets_.size(), 0);
    } while (std::erase_if(unmatched_, [this](std::uint32_t set) { return augment(set); }) != 0);
  }

  std::vector<std::uint32_t> crowded() {
    if (unmatched_.empty()) return {};
    std::vector<std::uint32_t> reached = layer_from({unmatched_.front()});
    std::ranges::sort(reached);
    return reached;
  }

 private:
  static constexpr std::uint32_t nobody = UINT32_MAX;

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

}  // namespace

std::vector<std::uint32_t> crowded_sets(const SetFamily& family) {
  if (family.sets.empty()) return {};
  return SetMatching(family).crowded();
}

std::vector<std::uint32_t> members_of(const SetFamily& family,
                                      std::span<const std::uint32_t> positions) {
  std::vector<std::uint32_t> members;
  for (const std::uint32_t at : positions) {
    members.insert(members.end(), family.sets[at].begin(), family.sets[at].end());
  }
  std::ranges::sort(members);
  members.erase(std::unique(members.begin(), members.end()), members.end());
  return members;
}

}  // namespace mulfold
