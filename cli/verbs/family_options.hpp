#pragma once

#include "command.hpp"
#include "mulfold/generate/family.hpp"

namespace mulfold::cli {

/// What `count` and `enumerate` both take.
struct FamilyOptions : FamilyRequest {
  SearchOptions search;

  void add_to(Command& command);
};

}  // namespace mulfold::cli
