#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "mulfold/core/error.hpp"
#include "mulfold/core/hash_index.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

struct Canon {
  /// Extended Newick that is equal exactly for isomorphic networks.
  std::string text;
  /// Whether every release on every machine gives this text. It does unless nauty was needed.
  bool is_frozen = true;

  /// XXH3-128 of the text as 32 hex digits, as `xxhsum -H2` prints it. Linear time.
  [[nodiscard]] std::string fingerprint() const;
};

/// Costs and throws as `canonical_form`. Gives a hint if the text is not frozen.
[[nodiscard]] Canon canon(const Network& network, Notes* notes = nullptr);

/// Counts networks by topology. It keeps and compares whole canonical texts, so it is exact.
class Topologies {
 public:
  /// The number of its topology, from 0 in the order of first sight. Linear time. Throws `Error`
  /// at 2^31 topologies.
  std::size_t add(const Canon& network);

  /// For each topology, how many networks had it.
  [[nodiscard]] const std::vector<std::uint64_t>& counts() const { return counts_; }

 private:
  Column<char> texts_;
  Column<std::size_t> starts_{0};
  detail::HashIndex index_;
  std::vector<std::uint64_t> counts_;
};

/// Its name in 0.1.0.
using IsomorphismClasses = Topologies;

}  // namespace mulfold
