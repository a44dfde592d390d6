#pragma once

#include <string>
#include <string_view>

namespace mulfold::cli {

/// Standard output, or a file that changes only in `commit`: until then the bytes go to a hidden
/// file beside it, which an error or a signal removes. Every method throws `Error` on failure.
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

 private:
  void open_beside_target(unsigned mode);
  [[noreturn]] void fail() const;

  std::string name_;
  std::string target_;
  std::string temporary_;
  int descriptor_ = -1;
};

}  // namespace mulfold::cli
