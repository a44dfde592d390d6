#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mulfold::os {

/// An open file. Nothing here throws: a call that fails returns false or -1, and sets `errno`.
/// Each call takes a few system calls.
class File {
 public:
  File() = default;
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() { close(); }

  /// Both take `-` for the standard stream. Writing erases nothing, and where the path
  /// `names_open_file`, it goes on where that file's own writes are.
  bool open_to_read(const std::string& path);
  bool open_to_write(const std::string& path);

  /// Fails if the file exists. It gets the permissions of `model`, if there is such a file, and
  /// fails if that may not be written.
  bool create(const std::string& path, const std::string& model);

  /// In the folder for temporary files. It is gone once it is closed.
  bool create_unnamed();

  /// Takes the owner, group and mode of `model`. Returns whether it can then replace that file with
  /// nothing lost: not if that has hard links or an access list. True if there is no such file.
  bool take_attributes_of(const std::string& model);

  /// Makes a regular file's content that of this one, in linear time. A full disk leaves it as it
  /// was, and signals that end the process wait.
  bool copy_over(File& target);

  /// Fails with `EINTR` if nothing comes for a moment, so that the caller can give up.
  std::ptrdiff_t read(std::span<char> buffer);
  /// As `read`, but the bytes stay to be read. Fails where the system cannot do that.
  std::ptrdiff_t peek(std::span<char> buffer);
  std::ptrdiff_t write(std::string_view bytes);
  bool rewind();
  /// Returns once the bytes are on the disk.
  bool sync();
  bool close();

  /// 0 unless it is a regular file.
  [[nodiscard]] std::uint64_t size() const;
  [[nodiscard]] bool is_terminal() const;
  [[nodiscard]] bool is_open() const { return descriptor_ >= 0; }

 private:
  int descriptor_ = -1;
};

enum class FileKind : std::uint8_t { regular, folder, other };

/// Of what a link points to; `other` if there is nothing. One system call.
[[nodiscard]] FileKind kind_of(const std::string& path) noexcept;

/// Whether the path is like `/dev/fd/3`: a name for a file that a process has open. On Windows,
/// whether it is a device or a pipe. A few system calls.
[[nodiscard]] bool names_open_file(const std::string& path);

/// Appends the names in a folder, in any order and in linear time. Sets `errno` if it fails.
[[nodiscard]] bool list_folder(const std::string& path, std::vector<std::string>& names);

/// One system call.
[[nodiscard]] bool is_standard_error_a_terminal() noexcept;

/// From now on a signal that ends the process first removes this file, if a path is given.
/// A few system calls.
void remove_on_signals(const std::string& path) noexcept;

}  // namespace mulfold::os
