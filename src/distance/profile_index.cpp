#include "distance/profile_index.hpp"

#include <algorithm>

#include "mulfold/core/error.hpp"

namespace mulfold {

ProfileIndex::ProfileIndex(std::span<const Profile> profiles) : frequent_(profiles.size()) {
  const std::uint32_t element_count = number_elements(profiles);
  find_majority(profiles, element_count);
  std::vector<std::uint32_t> elements, owner;
  for (std::uint32_t i = 0; i < profiles.size(); ++i) {
    departure_count_.push_back(departures(profiles[i], elements));
    owner.resize(elements.size(), i);
  }
  holders_ = Groups(elements, element_count, owner);
  for (std::uint32_t element = 0; element < element_count; ++element) {
    if (frequent_.is_frequent(holders_[element].size())) frequent_.add(element, holders_[element]);
  }
}

std::uint32_t ProfileIndex::number_elements(std::span<const Profile> profiles) {
  std::uint64_t total = 0;
  std::size_t subtree_count = 0;
  for (const Profile& profile : profiles) {
    total += profile_size(profile);
    subtree_count = std::max(subtree_count, profile.back().id + std::size_t{1});
  }
  if (total > INT32_MAX) throw Error("the records have more than 2^31 - 1 vertices in all");
  subtrees_.assign(subtree_count, {0, 0, 0, 0});
  for (std::uint32_t i = 0; i < profiles.size(); ++i) {
    for (const auto [id, count] : profiles[i]) {
      Subtree& subtree = subtrees_[id];
      subtree.holder = subtree.most_copies == 0 ? i : several;
      subtree.most_copies = std::max(subtree.most_copies, count);
    }
  }
  std::uint32_t element_count = 0;
  for (Subtree& subtree : subtrees_) {
    subtree.first_element = element_count;
    if (subtree.holder == several) element_count += subtree.most_copies;
  }
  return element_count;
}

void ProfileIndex::find_majority(std::span<const Profile> profiles, std::uint32_t element_count) {
  // By element: the profiles in which it is the last copy.
  std::vector<std::uint32_t> endings(element_count, 0);
  for (const Profile& profile : profiles) {
    for (const auto [id, count] : profile) {
      if (subtrees_[id].holder == several) ++endings[subtrees_[id].first_element + count - 1];
    }
  }
  for (SubtreeId id = 0; id < subtrees_.size(); ++id) {
    Subtree& subtree = subtrees_[id];
    if (subtree.holder != several) continue;
    std::uint32_t copies = subtree.most_copies;
    for (std::size_t holders = 0; copies > 0; --copies) {
      if ((holders += endings[subtree.first_element + copies - 1]) > profiles.size() / 2) break;
    }
    subtree.usual_copies = copies;
    if (copies != 0) usual_subtrees_.push_back(id);
  }
}

std::uint32_t ProfileIndex::departures(const Profile& profile,
                                       std::vector<std::uint32_t>& elements) const {
  std::uint32_t total = 0;
  const auto add = [&](SubtreeId id, std::uint32_t count) {
    const Subtree subtree = id < subtrees_.size() ? subtrees_[id] : Subtree{};
    const auto [low, high] = std::minmax(count, subtree.usual_copies);
    total += high - low;
    if (subtree.holder != several) return;
    for (std::uint32_t copy = low; copy < std::min(high, subtree.most_copies); ++copy)
      elements.push_back(subtree.first_element + copy);
  };
  auto usual = usual_subtrees_.begin();
  for (const auto [id, count] : profile) {
    for (; usual != usual_subtrees_.end() && *usual <= id; ++usual) {
      if (*usual != id) add(*usual, 0);
    }
    add(id, count);
  }
  for (; usual != usual_subtrees_.end(); ++usual) add(*usual, 0);
  return total;
}

void ProfileIndex::distances(const Profile& from, std::span<std::uint32_t> result) const {
  std::vector<std::uint32_t> elements, frequent;
  const std::uint32_t own = departures(from, elements);
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = own + departure_count_[i];
  for (const auto [id, count] : from) {
    if (id < subtrees_.size() && subtrees_[id].holder != several)
      result[subtrees_[id].holder] -= 2 * std::min(count, subtrees_[id].most_copies);
  }
  for (const std::uint32_t element : elements) __builtin_prefetch(holders_[element].data());
  for (const std::uint32_t element : elements) {
    if (frequent_.is_frequent(holders_[element].size())) {
      frequent.push_back(element);
    } else {
      for (const std::uint32_t holder : holders_[element]) result[holder] -= 2;
    }
  }
  frequent_.subtract_shared(frequent, result);
}

}  // namespace mulfold
