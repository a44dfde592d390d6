#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "mulfold/core/record.hpp"

// Both edits keep the order of children. If one changes whether a record looks unrooted, the result
// is marked as what the record was.

namespace mulfold {

using LeafNames = std::set<std::string, std::less<>>;

/// Which leaves stay: those in `keep`, if it is set, that are not in `drop`.
struct Selection {
  std::optional<LeafNames> keep{};
  LeafNames drop{};

  [[nodiscard]] bool keeps_all() const { return !keep && drop.empty(); }
  /// Logarithmic time.
  [[nodiscard]] bool keeps(std::string_view name) const {
    return (!keep || keep->contains(name)) && !drop.contains(name);
  }
};

/// Finds the names of a selection that no record has. Each call takes O(n log k), for n leaves or
/// names that it is given.
class UnseenNames {
 public:
  explicit UnseenNames(const Selection& selection);

  [[nodiscard]] bool empty() const { return names_.empty(); }
  void see(const Network& network);
  void warn(Notes* notes) const;

 private:
  LeafNames names_;
};

/// Removes the other leaves, and the vertices that this leaves with one parent and one child: their
/// lengths add up, and the higher support stays. Arcs that become parallel merge, with the sum of
/// their gammas and the mean of their lengths by gamma, so a hybrid left with one parent goes.
/// O(m log k), for k names. Throws `Error` if no leaf stays.
[[nodiscard]] Record prune(Record record, const Selection& selection, Notes* notes = nullptr);

/// The same for these leaves, and for any without a name. Costs and throws as `prune`.
[[nodiscard]] Record without_leaves(Record record, std::span<const Vertex> leaves);

struct CollapseOptions {
  /// An arc goes if its support is below the first, or its length below the second.
  std::optional<double> below{}, shorter{};

  [[nodiscard]] bool keeps_all() const { return !below && !shorter; }
  /// Constant time. Throws `Error` for a limit that is negative or not finite.
  void validate() const;
};

/// Contracts those arcs, apart from the ones into leaves and hybrids, and out of the root if it
/// `spares_root`. Their lengths pass to the arcs below. Warns if the record lacks the values, or
/// has support on another scale. Linear time. Throws as `validate`.
[[nodiscard]] Record collapse(Record record, const CollapseOptions& options, Notes* notes = nullptr,
                              bool spares_root = false);

}  // namespace mulfold
