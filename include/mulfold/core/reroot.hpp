#pragma once

#include <span>
#include <string>

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// Moves the root to the middle of the cut arc that has the leaves with these names on one side,
/// in linear time. Arcs into hybrids keep their direction, and support values stay with their arcs.
/// A name that no leaf has gets a warning. Throws `Error` if there is no such arc, or if it lies
/// below a hybrid.
[[nodiscard]] Network reroot(const Network& network, std::span<const std::string> outgroup,
                             Notes* notes = nullptr);

}  // namespace mulfold
