#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "mulfold/core/network.hpp"

namespace mulfold {

struct NewickOptions {
  bool lengths = true;
  /// If not empty, one label for each vertex. Interior vertices are named by theirs.
  std::span<const std::uint64_t> labels{};
  /// If not empty, for each hybrid, at its vertex, the arc under which its children are written.
  std::span<const Arc> carriers{};
  Quoting quoting = Quoting::newick;
  /// A hybrid's name then stands at each of its occurrences, not only with its children.
  bool repeats_hybrid_names = false;
  /// A name with a `.` is then quoted too.
  bool quotes_dots = false;
  /// With more than one, a second thread writes the end of a large network.
  unsigned threads = 1;
};

/// Extended Newick, ending in `;`. Hybrids are tagged `#H1`, `#H2`, ... in the order in which they
/// start, and the first occurrence carries the children. Both take linear time, and throw `Error`
/// if there are labels or carriers, but not one for each vertex. `write_newick` appends to `out`.
void write_newick(const Network& network, std::string& out, const NewickOptions& options = {});
[[nodiscard]] std::string to_newick(const Network& network, const NewickOptions& options = {});

}  // namespace mulfold
