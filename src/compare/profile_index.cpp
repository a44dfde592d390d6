#include "compare/profile_index.hpp"

#include <algorithm>
#include <numeric>

#include "core/groups.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

std::vector<std::uint32_t> number_elements(std::span<const Profile> profiles) {
  std::vector<std::uint32_t> first{0};
  std::uint64_t total = 0;
  for (const Profile& profile : profiles) {
    total += profile_size(profile);
    for (const auto [id, count] : profile) {
      if (id + std::size_t{2} > first.size()) first.resize(id + std::size_t{2}, 0);
      first[id + 1] = std::max(first[id + 1], count);
    }
  }
  if (total > INT32_MAX) throw Error("the records have more than 2^31 - 1 vertices in all");
  std::partial_sum(first.begin(), first.end(), first.begin());
  return first;
}

}  // namespace

ProfileIndex::ProfileIndex(std::span<const Profile> profiles)
    : first_element_(number_elements(profiles)), usual_count_(first_element_.size() - 1, 0) {
  std::vector<std::uint32_t> frequency(first_element_.back(), 0);
  for (const Profile& profile : profiles) {
    for (const auto [id, count] : profile) {
      for (std::uint32_t copy = 0; copy < count; ++copy) {
        if (++frequency[first_element_[id] + copy] == profiles.size() / 2 + 1) ++usual_count_[id];
      }
    }
  }
  for (ClassId id = 0; id < usual_count_.size(); ++id) {
    if (usual_count_[id] != 0) usual_classes_.push_back(id);
  }
  std::vector<std::uint32_t> elements, owner;
  for (std::uint32_t i = 0; i < profiles.size(); ++i) {
    departure_count_.push_back(departures(profiles[i], elements));
    owner.resize(elements.size(), i);
  }
  const Groups positions(elements, frequency.size());
  first_holder_.push_back(0);
  for (std::size_t element = 0; element < frequency.size(); ++element) {
    for (const std::uint32_t position : positions[element]) holders_.push_back(owner[position]);
    first_holder_.push_back(static_cast<std::uint32_t>(holders_.size()));
  }
}

std::uint32_t ProfileIndex::departures(const Profile& profile,
                                       std::vector<std::uint32_t>& elements) const {
  std::uint32_t total = 0;
  const auto add = [&](ClassId id, std::uint32_t count) {
    const std::uint32_t usual = id < usual_count_.size() ? usual_count_[id] : 0;
    const std::uint32_t low = std::min(count, usual), high = std::max(count, usual);
    total += high - low;
    if (id >= usual_count_.size()) return;
    const std::uint32_t end = std::min(high, first_element_[id + 1] - first_element_[id]);
    for (std::uint32_t copy = low; copy < end; ++copy)
      elements.push_back(first_element_[id] + copy);
  };
  auto usual = usual_classes_.begin();
  for (const auto [id, count] : profile) {
    for (; usual != usual_classes_.end() && *usual <= id; ++usual) {
      if (*usual != id) add(*usual, 0);
    }
    add(id, count);
  }
  for (; usual != usual_classes_.end(); ++usual) add(*usual, 0);
  return total;
}

void ProfileIndex::distances(const Profile& from, std::span<std::uint32_t> result) const {
  std::vector<std::uint32_t> elements;
  const std::uint32_t own = departures(from, elements);
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = own + departure_count_[i];
  for (const std::uint32_t element : elements) {
    const std::uint32_t end = first_holder_[element + 1];
    for (std::uint32_t at = first_holder_[element]; at < end; ++at) result[holders_[at]] -= 2;
  }
}

}  // namespace mulfold
