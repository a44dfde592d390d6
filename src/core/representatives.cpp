#include "core/representatives.hpp"

#include <algorithm>

#include "core/maximum_matching.hpp"

namespace mulfold {

std::vector<std::uint32_t> crowded_sets(const SetFamily& family) {
  if (family.sets.empty()) return {};
  return MaximumMatching(family.sets, family.universe).crowded();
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
