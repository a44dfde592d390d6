#pragma once

#include <cstdint>
#include <string>

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// One tree or network of a file.
struct Record {
  Network network;
  /// Empty unless the file names it.
  std::string name{};
  /// From `[&W ...]`.
  double weight = 1;
  /// Counts from 1, across all files of one reader.
  std::uint64_t number = 1;
  Place place{};
};

}  // namespace mulfold
