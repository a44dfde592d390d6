#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace mulfold {

/// Bad input or a bad request. The message is written for the user.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message) : std::runtime_error(message) {}
};

/// A file that the system could not open or write.
class FileError : public Error {
 public:
  /// Says `path: cannot action: cause`, where `number` is the cause's `errno`. Linear time.
  FileError(std::string_view path, std::string_view action, int number);

  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

/// Lines and columns count from 1; a column is one character, not one byte.
struct Position {
  std::uint64_t line = 1;
  std::uint64_t column = 1;

  /// The position after `text`, which starts here. Linear time.
  [[nodiscard]] Position after(std::string_view text) const;
};

struct Place {
  std::string file;
  Position position;

  /// `file:line:column`, in linear time.
  [[nodiscard]] std::string text() const;
};

/// An error at a known place. Its message is `file:line:column: cause`.
class InputError : public Error {
 public:
  /// Linear time.
  InputError(const Place& place, const std::string& cause);
};

/// Something the user should know about a result that was still produced.
struct Note {
  enum class Kind : std::uint8_t { hint, warning };

  Kind kind;
  /// Equal for notes that say the same about different records, so that callers can say it once.
  std::string topic;
  std::string text;
  /// Of the record that it is about. The file is empty if there is none.
  Place place{};
};

using Notes = std::vector<Note>;

/// Both take constant time, and do nothing if `notes` is null.
void add_hint(Notes* notes, std::string topic, std::string text);
void add_warning(Notes* notes, std::string topic, std::string text);

/// `text` with control codes and bytes that are not UTF-8 spelled out as `\xNN`. Linear time.
[[nodiscard]] std::string printable(std::string_view text);

/// Users' text for a message: printable, in quotes, and cut short if it is long. Constant time.
[[nodiscard]] std::string cite(std::string_view text);

/// "a, b, c", in linear time.
[[nodiscard]] std::string listed(const std::vector<std::string>& words);

/// "1 leaf", "2 leaves". The plural defaults to the singular and an s. Linear time.
[[nodiscard]] std::string counted(std::uint64_t count, std::string_view singular,
                                  std::string_view plural = {});

}  // namespace mulfold
