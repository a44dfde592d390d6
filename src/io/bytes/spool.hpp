#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "mulfold/system/file.hpp"

namespace mulfold {

/// Sets `errno` if it fails.
[[nodiscard]] bool write_all(os::File& file, std::string_view bytes);

/// Throws `FileError` for `errno`.
[[noreturn]] void fail_in_temporary_folder();

/// Bytes that have to wait: in memory while they are few, and then in a file without a name.
/// Both calls take linear time, and throw `FileError`.
class Spool {
 public:
  void add(std::string_view bytes);
  void pass_on(const std::function<void(std::string_view)>& sink);

 private:
  os::File earlier_;
  std::string latest_;
};

}  // namespace mulfold
