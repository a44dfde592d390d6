#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/groups.hpp"
#include "distance/frequent_elements.hpp"
#include "mulfold/distance/profiles.hpp"

namespace mulfold {

/// Finds the distances from any profile to many fixed ones, without merging each pair.
///
/// The k-th copy of a subtree is an element. A profile is stored as the elements in which it
/// differs from the majority of the fixed ones, which leaves distances as they are. Each element
/// lists the profiles that differ in it, so a pair costs only the departures from the majority that
/// it shares. A subtree that only one profile has needs no list, and long lists become columns.
class ProfileIndex {
 public:
  ProfileIndex() = default;
  explicit ProfileIndex(std::span<const Profile> profiles);

  /// Fills one distance for each fixed profile.
  void distances(const Profile& from, std::span<std::uint32_t> result) const;

 private:
  static constexpr std::uint32_t several = UINT32_MAX;

  struct Subtree {
    std::uint32_t most_copies, holder;
    /// If several hold it: the number of its first copy, and how many copies the majority has.
    std::uint32_t first_element, usual_copies;
  };

  /// Returns the number of elements.
  std::uint32_t number_elements(std::span<const Profile> profiles);
  void find_majority(std::span<const Profile> profiles, std::uint32_t element_count);

  /// Appends the elements that have a number, and returns how many there are in all.
  std::uint32_t departures(const Profile& profile, std::vector<std::uint32_t>& elements) const;

  Column<Subtree> subtrees_;
  std::vector<SubtreeId> usual_subtrees_;
  std::vector<std::uint32_t> departure_count_;
  /// By element: the profiles that differ in it.
  Groups holders_{{}, 0};
  FrequentElements frequent_;
};

}  // namespace mulfold
