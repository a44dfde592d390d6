#pragma once

#include <nanobind/stl/set.h>

#include "arguments.hpp"
#include "mulfold/edit/prune.hpp"

namespace mulfold::python {

/// A text as on the command line, the names themselves, or a file of them.
using GivenNames =
    std::optional<std::variant<std::string, std::vector<std::string>, std::set<std::string>, Path>>;

/// Needs the GIL.
[[nodiscard]] Selection selection_of(const GivenNames& keep, const GivenNames& drop);

void bind_preparing(nb::module_& module);

}  // namespace mulfold::python
