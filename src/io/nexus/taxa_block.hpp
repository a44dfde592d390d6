#pragma once

#include <string>

#include "mulfold/core/network.hpp"

namespace mulfold {

/// The TAXA block of a NEXUS file. Without one, readers take a name that is a number for the
/// position of another taxon.
class TaxaBlock {
 public:
  /// Linear time.
  void add_leaves(const Network& network);

  /// Empty if no name is a number. O(n log n) for n names.
  [[nodiscard]] std::string text() const;

 private:
  NameTable names_;
};

}  // namespace mulfold
