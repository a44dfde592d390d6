#pragma once

#include "classes/fault.hpp"

namespace mulfold {

/// A hybrid that lies on no cycle of two paths from one vertex without another hybrid.
Finding find_ungalled_hybrid(const Survey& network);

}  // namespace mulfold
