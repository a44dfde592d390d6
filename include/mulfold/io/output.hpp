#pragma once

#include <string>
#include <string_view>

namespace mulfold {

/// Standard output, or a file that changes only in `commit`: until then the bytes go to a hidden
/// file beside it, which the destructor removes. Every method throws `FileError` on failure.
class Output {
 public:
  /// An empty path or `-` is standard output.
  explicit Output(const std::string& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void write(std::string_view bytes);
  void commit();

  [[nodiscard]] bool is_terminal() const;
  /// The hidden file, for a signal handler to remove. Empty if there is none.
  [[nodiscard]] const std::string& unfinished_path() const { return temporary_; }

 private:
  void open_beside_target(unsigned mode);
  [[noreturn]] void fail() const;

  std::string name_;
  std::string target_;
  std::string temporary_;
  int descriptor_ = -1;
};

}  // namespace mulfold
