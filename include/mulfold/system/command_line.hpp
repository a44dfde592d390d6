#pragma once

#include <string>
#include <string_view>
#include <vector>

// What a program with a command line needs of the system.

namespace mulfold::os {

/// Those of `main` after the program's name; on Windows as UTF-8. Linear time.
[[nodiscard]] std::vector<std::string> arguments(int argc, char** argv);

/// Windows' shells leave `*` and `?` to the program, so there this gives the paths that match, in
/// order. If none does, and elsewhere, it gives the argument. Time linear in the folders' entries.
[[nodiscard]] std::vector<std::string> expand_wildcards(const std::string& argument);

/// Writes UTF-8 at once, and ignores failure. A few system calls.
void write_to_standard_error(std::string_view text) noexcept;

}  // namespace mulfold::os
