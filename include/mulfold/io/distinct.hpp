#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <vector>

#include "mulfold/io/canon.hpp"

namespace mulfold {

/// Counts networks by topology, exactly, as `Topologies` does. But a hash shows most new topologies
/// to be new, so only networks that share a hash need their canonical text.
class DistinctNetworks {
 public:
  struct Sighting {
    /// Equal for isomorphic networks.
    std::uint64_t hash;
    /// Made early while repeats are common, so that `add` does not hold up other threads.
    std::optional<Canon> form;
  };

  /// For any thread at any time. Costs and throws as `canon` at the most.
  [[nodiscard]] Sighting look_at(const Network& network) const;

  /// The number of its topology, from 0 in the order of first sight. For one thread at a time.
  /// Costs as `canon` twice at the most, and throws `Error` at 2^31 topologies.
  std::size_t add(const Network& network, const Sighting& sighting);

  /// For each topology, how many networks had it.
  [[nodiscard]] const std::vector<std::uint64_t>& counts() const { return counts_; }

 private:
  /// The networks with one hash.
  struct Group {
    std::uint64_t hash;
    /// The only one so far, in `packed_`, or `none` once they are in `compared_`.
    std::size_t packed_at;
    std::size_t first_topology;
  };

  static constexpr std::size_t none = SIZE_MAX;

  std::size_t compare(const Canon& form, std::size_t if_new);

  detail::HashIndex index_;
  Column<Group> groups_;
  Column<char> packed_;
  Topologies compared_;
  Column<std::uint32_t> topology_of_compared_;
  std::vector<std::uint64_t> counts_;
  /// How many new topologies it takes until repeats count as rare.
  unsigned new_until_rare_ = 0;
  std::atomic<bool> expects_repeats_ = false;
};

}  // namespace mulfold
