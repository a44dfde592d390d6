#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "mulfold/system/file.hpp"

namespace mulfold {

/// Standard output, or a file that changes only in `commit`: until then the bytes go to a hidden
/// file, which the destructor removes. That takes the file's place, or is copied into it where its
/// owner, group, access list or hard links would be lost, or the folder cannot be written. A
/// device, a pipe and an open file such as `/dev/stderr` get the bytes at once.
///
/// Each call takes a few system calls, and time linear in the bytes. Opening, `write` and `commit`
/// throw `FileError` on failure.
class Output {
 public:
  /// An empty path or `-` is standard output. A name that ends in `.gz` gets gzip.
  explicit Output(const std::string& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void write(std::string_view bytes);
  void commit();

  [[nodiscard]] bool is_terminal() const { return file_.is_terminal(); }
  /// The hidden file, for a signal handler to remove. Empty if there is none.
  [[nodiscard]] const std::string& unfinished_path() const { return temporary_; }

 private:
  bool open_beside_target();
  void write_plain(std::string_view bytes);
  [[noreturn]] void fail() const;

  std::string name_;
  std::string target_;
  std::string temporary_;
  os::File file_;
  /// The target, if the bytes are to be copied into it.
  os::File kept_file_;
  std::function<void(std::string_view bytes, bool is_last)> compress_;
};

}  // namespace mulfold
