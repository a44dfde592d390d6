#pragma once

#include <span>

#include "system/base_windows.hpp"

// A console takes and gives UTF-16, whatever its code page. Changing that page instead would
// disturb the other programs of a pipe.

namespace mulfold::os {

[[nodiscard]] bool is_console(HANDLE handle);

/// As `File::read` and `File::write` do, with UTF-8. Ctrl-Z ends the input.
std::ptrdiff_t read_console(HANDLE console, std::span<char> buffer);
std::ptrdiff_t write_console(HANDLE console, std::string_view bytes);

}  // namespace mulfold::os
