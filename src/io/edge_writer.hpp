#pragma once

#include <string>
#include <string_view>

#include "mulfold/io/record.hpp"

namespace mulfold {

inline constexpr std::string_view edge_header =
    "parent\tchild\tname\tlength\tsupport\tgamma\trecord\trecord_name\n";

/// Appends one row for each arc, and before them one without a parent if the root needs it.
void write_edges(const Record& record, std::string& out, bool lengths);

}  // namespace mulfold
