#pragma once

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"
#include "mulfold/io/format/options.hpp"

namespace mulfold {

struct Adapted {
  Network network;
  /// As in `NewickOptions`.
  Column<Arc> carriers{};
};

/// The network with the least change that lets the program open it, and a warning for each change.
[[nodiscard]] Adapted adapt(const Network& network, Program program, bool lengths, Notes* notes);

}  // namespace mulfold
