#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace mulfold {

/// Takes the next bytes, and passes on as much gzip as is ready; all the rest if `is_last`.
using Compressor = std::function<void(std::string_view bytes, bool is_last)>;

[[nodiscard]] Compressor gzip_compressor(std::function<void(std::string_view)> pass_on);

[[nodiscard]] inline bool starts_gzip(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B");
}

/// What the gzip members in `bytes` hold, or only `most` bytes of it. Throws `Error` if they are
/// damaged or cut off before that.
[[nodiscard]] std::string gunzip(std::string_view bytes, std::size_t most = SIZE_MAX);

}  // namespace mulfold
