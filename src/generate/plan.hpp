#pragma once

#include <atomic>

#include "generate/walk.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {

/// How to visit the members of one shard of a family.
class Plan {
 public:
  /// Throws `Error` for a bad request, and for a run that could not finish.
  Plan(const Family& family, const SearchOptions& options, bool builds_members, Notes* notes);

  /// The walks of a plan share its work, and each may run on a thread of its own.
  /// They must not outlive it.
  [[nodiscard]] Walk new_walk();

  /// The classes that the search does not see to, for which each object must be tested.
  [[nodiscard]] const std::vector<NetworkClass>& tests() const { return tests_; }

  /// An estimate, from the number of complete paths so far.
  [[nodiscard]] double share_done(std::uint64_t objects) const;

 private:
  void choose_search(const MulTreeFamily& family);
  void choose_search(const NetworkFamily& family);
  [[nodiscard]] Effort estimate(const Family& family) const;
  [[nodiscard]] std::size_t find_cut_level() const;

  Shard shard_;
  std::function<std::unique_ptr<Search>()> new_search_;
  std::vector<NetworkClass> tests_;
  double objects_ = 0;
  std::size_t cut_level_ = 0;
  std::atomic<std::uint64_t> rounds_dealt_ = 0;
};

}  // namespace mulfold
