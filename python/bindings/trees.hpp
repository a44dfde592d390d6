#pragma once

#include "calls.hpp"

namespace mulfold::python {

/// Displayed trees, and products of trees.
void bind_trees(nb::module_& module);

}  // namespace mulfold::python
