#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "mulfold/core/record.hpp"

namespace mulfold {

struct DotOptions {
  bool lengths = true;
  /// If not empty, one for each vertex: interior vertices show these instead of their names.
  std::span<const std::uint64_t> labels{};
  /// If not empty, one for each vertex: the colour of the arcs into it, or empty for none.
  std::span<const std::string> colors{};
};

/// Appends the record as a Graphviz graph, root on the left, in linear time. Lengths, support and
/// gamma become attributes of those names. Throws `Error` if a span has the wrong size.
void write_dot(const Record& record, std::string& out, const DotOptions& options = {});

}  // namespace mulfold
