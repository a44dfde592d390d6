#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mulfold/compare/profiles.hpp"

namespace mulfold {

/// Finds the distances from any profile to many fixed ones, without merging each pair.
///
/// The k-th copy of a class is an element. A profile is stored as the elements in which it differs
/// from the majority of the fixed ones, which leaves distances as they are. Each element lists the
/// profiles that differ in it, so a pair costs only the departures from the majority that it
/// shares.
class ProfileIndex {
 public:
  explicit ProfileIndex(std::span<const Profile> profiles);

  /// Fills one distance for each fixed profile.
  void distances(const Profile& from, std::span<std::uint32_t> result) const;

 private:
  /// Appends the elements that have a number, and returns how many there are in all.
  std::uint32_t departures(const Profile& profile, std::vector<std::uint32_t>& elements) const;

  /// By class: the number of its first copy, and how many copies the majority has.
  std::vector<std::uint32_t> first_element_, usual_count_;
  std::vector<ClassId> usual_classes_;
  std::vector<std::uint32_t> departure_count_;
  /// By element: a range of `holders_`.
  std::vector<std::uint32_t> first_holder_, holders_;
};

}  // namespace mulfold
