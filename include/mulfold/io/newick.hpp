#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "mulfold/core/network.hpp"

namespace mulfold {

/// NEXUS has more punctuation than Newick, such as `-` and `+`.
enum class Quoting : std::uint8_t { newick, nexus };

struct NewickOptions {
  bool lengths = true;
  /// If not empty, one label for each vertex. Interior vertices are named by theirs.
  std::span<const std::uint64_t> labels{};
  /// If not empty, for each hybrid, at its vertex, the arc under which its children are written.
  std::span<const Arc> carriers{};
  Quoting quoting = Quoting::newick;
};

/// Appends extended Newick, ending in `;`, in linear time. Hybrids are tagged `#H1`, `#H2`, ...
/// in the order in which they start, and the first occurrence carries the children.
/// Throws `Error` if there are labels or carriers, but not one for each vertex.
void write_newick(const Network& network, std::string& out, const NewickOptions& options = {});

[[nodiscard]] std::string to_newick(const Network& network, const NewickOptions& options = {});

/// The name as Newick needs it: in single quotes only if it would otherwise be misread.
[[nodiscard]] std::string newick_name(std::string_view name, Quoting quoting = Quoting::newick);

}  // namespace mulfold
