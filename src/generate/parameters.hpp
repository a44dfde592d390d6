#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "mulfold/core/error.hpp"
#include "mulfold/core/names.hpp"
#include "mulfold/generate/family.hpp"

namespace mulfold {

/// Both throw `Error`, giving the range, for a value outside it.
void require_number_of(std::string_view what, std::uint64_t value, std::uint64_t least,
                       std::uint64_t most);
void require_up_to(std::string_view what, double value, unsigned most);

/// Throws `Error` for sizes that mean nothing, or that contradict each other.
void validate(const Family& family);
void validate(const Shard& shard);

/// Whether the family is limited to the class, directly or by a narrower one.
[[nodiscard]] bool asks_for(const NetworkFamily& family, NetworkClass which);

/// Published counts of binary networks also have those that are not labelable. This says so if the
/// family may lack some.
void hint_of_unlabelable(const Family& family, Notes* notes);

/// An estimate, made before the work starts.
struct Cost {
  double steps = 0;
  double bytes = 0;
  /// On one core. A step of a recurrence is about a nanosecond.
  double seconds = steps / 1e9;
};

/// Throws `Error`, with the `advice`, for a run that is out of reach. Warns of a long one.
void require_within_reach(const Cost& cost, bool force, std::string_view advice, Notes* notes);

/// Name i is `prefix` and then i, for i from 1 to `count`.
[[nodiscard]] std::shared_ptr<const Names> numbered_names(std::string_view prefix,
                                                          std::size_t count);

}  // namespace mulfold
