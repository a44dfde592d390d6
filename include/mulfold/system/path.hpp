#pragma once

#include <filesystem>
#include <string>

// The library takes paths as strings. On Windows those are UTF-8, which `std::filesystem` does not
// expect there; elsewhere they are any bytes.

namespace mulfold::os {

/// Linear time.
[[nodiscard]] std::filesystem::path to_path(const std::string& text);
/// Linear time.
[[nodiscard]] std::string to_text(const std::filesystem::path& path);

}  // namespace mulfold::os
