#pragma once

#include <charconv>

// `std::from_chars` and `std::to_chars` for doubles, which libc++ and older macOS lack.

namespace mulfold::os {

/// Linear time.
std::from_chars_result read_real(const char* begin, const char* end, double& value);

/// The fewest digits that read back exactly, in the `fixed` or the `scientific` format. The text
/// must fit, and a fixed number be below 10^16. Returns its end. Constant time.
char* write_real(char* begin, char* end, double value, std::chars_format format);

/// As `printf` does with this precision in the "C" locale. The text must fit. Constant time.
char* write_real(char* begin, char* end, double value, std::chars_format format, int precision);

}  // namespace mulfold::os
