#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"
#include "mulfold/core/record.hpp"

namespace mulfold {

/// Moves the root to the middle of the cut arc that has the leaves with these k names on one side,
/// in O(m log k). Arcs into hybrids keep their direction, and support stays with its arc. Warns of
/// a name that no leaf has. Throws `Error` if there is no such arc, or if it lies below a hybrid.
[[nodiscard]] Network reroot(const Network& network, std::span<const std::string> outgroup,
                             Notes* notes = nullptr);

/// How to root a record that an outgroup cannot.
enum class RootRule : std::uint8_t {
  none,
  /// At the first of the outgroup's names that is there, or the largest clade of its copies. A tree
  /// without any is rooted at its midpoint.
  ranked,
  /// Halfway along the longest path between two leaves. Without lengths, each arc counts 1.
  midpoint,
  /// Where the fewest vertices have two children with a name in common; and then where those
  /// vertices' children lack the fewest of their names.
  duplications,
};

/// The names of all rules but `none`. Constant time.
[[nodiscard]] std::vector<std::string> root_rule_names();

/// Constant time. Throws `Error` for an unknown name.
[[nodiscard]] RootRule root_rule_named(std::string_view name);

/// Constant time. Throws `Error` for `ranked` without an outgroup.
void validate_rooting(RootRule rule, std::span<const std::string> outgroup);

/// Roots a record as `reroot` does if it can, and otherwise by the rule, with a note that says how.
/// Of equally good roots it keeps the record's own, or else takes the nearest to the midpoint,
/// whatever the order of children. O(m log m). Throws as `validate_rooting`, and `Error` if the
/// rule is needed but is `none`, or cannot root a network: only `ranked` can.
[[nodiscard]] Record root_by(Record record, RootRule rule,
                             std::span<const std::string> outgroup = {}, Notes* notes = nullptr);

}  // namespace mulfold
