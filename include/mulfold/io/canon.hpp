#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

struct Canon {
  /// Extended Newick that is equal exactly for isomorphic networks.
  std::string text;
  /// Whether every release on every machine gives this text. It does unless nauty was needed.
  bool is_frozen = true;

  /// XXH3-128 of the text as 32 hex digits, as `xxhsum -H2` prints it.
  [[nodiscard]] std::string fingerprint() const;
};

/// Costs and throws as `canonical_form`. Gives a hint if the text is not frozen.
[[nodiscard]] Canon canon(const Network& network, Notes* notes = nullptr);

/// Counts networks by isomorphism class. It keeps one canonical text for each class and compares
/// whole texts, so it is exact.
class IsomorphismClasses {
 public:
  /// Returns the class, numbered from 0 in the order of first sight. Expected linear time.
  std::size_t add(const Canon& network);

  /// For each class, how many networks were in it.
  [[nodiscard]] const std::vector<std::uint64_t>& counts() const { return counts_; }

 private:
  std::unordered_map<std::string, std::size_t> class_of_text_;
  std::vector<std::uint64_t> counts_;
};

}  // namespace mulfold
