#pragma once

#include "io/format/format.hpp"

namespace mulfold {

[[nodiscard]] bool is_nexus_line(std::string_view line);
[[nodiscard]] std::unique_ptr<Splitter> nexus_splitter();

}  // namespace mulfold
