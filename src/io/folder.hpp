#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mulfold/io/bytes/source.hpp"

namespace mulfold {

/// Goes through what a user sees in a folder, in an order that is the same on every system.
class Folder {
 public:
  [[nodiscard]] static bool is_one(const Input& input);

  /// Throws `FileError` if it cannot be listed.
  explicit Folder(std::string path);

  [[nodiscard]] const std::string& path() const { return path_; }

  /// The path of the next entry.
  std::optional<std::string> next();

  /// The name of the entry that `next` gave last.
  [[nodiscard]] const std::string& current_name() const { return names_[next_ - 1]; }

 private:
  std::string path_;
  std::vector<std::string> names_;
  std::size_t next_ = 0;
};

}  // namespace mulfold
