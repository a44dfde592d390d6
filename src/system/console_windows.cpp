#include "system/console_windows.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <mutex>

#include "mulfold/system/file.hpp"

namespace mulfold::os {
namespace {

// Without a last character that lacks some of its bytes.
std::size_t size_of_whole_characters(std::string_view bytes) {
  for (std::size_t back = 1; back <= std::min<std::size_t>(3, bytes.size()); ++back) {
    const std::size_t size =
        std::countl_one(static_cast<unsigned char>(bytes[bytes.size() - back]));
    if (size != 1) return bytes.size() - (size > back ? back : 0);
  }
  return bytes.size();
}

}  // namespace

bool is_console(HANDLE handle) {
  DWORD mode = 0;
  return GetFileType(handle) == FILE_TYPE_CHAR && GetConsoleMode(handle, &mode) != 0;
}

std::ptrdiff_t read_console(HANDLE console, std::span<char> buffer) {
  static std::mutex mutex;
  static std::string unread;
  const std::lock_guard lock(mutex);
  if (unread.empty()) {
    std::array<wchar_t, 8192> line{};
    DWORD size = 0;
    SetLastError(ERROR_SUCCESS);
    // After Ctrl-C it succeeds with nothing.
    if (ReadConsoleW(console, line.data(), line.size(), &size, nullptr) == 0 ||
        GetLastError() == ERROR_OPERATION_ABORTED) {
      fail_with_last_error();
      return -1;
    }
    unread = to_utf8({line.data(), size});
  }
  const std::size_t end = unread.find('\x1A');
  const std::size_t count = unread.copy(buffer.data(), std::min(buffer.size(), end));
  unread.erase(0, end == 0 ? unread.size() : count);
  return static_cast<std::ptrdiff_t>(count);
}

std::ptrdiff_t write_console(HANDLE console, std::string_view bytes) {
  static std::mutex mutex;
  static std::string unwritten;
  const std::lock_guard lock(mutex);
  bytes = bytes.substr(0, 8192);
  const std::size_t whole = size_of_whole_characters(unwritten += bytes);
  const std::wstring text = to_utf16({unwritten.data(), whole});
  unwritten.erase(0, whole);
  for (DWORD at = 0, count = 0; at < text.size(); at += count) {
    if (WriteConsoleW(console, &text[at], text.size() - at, &count, nullptr) == 0) {
      fail_with_last_error();
      return -1;
    }
  }
  return static_cast<std::ptrdiff_t>(bytes.size());
}

// A terminal is one that understands escape sequences, which a console must be told to.
bool is_standard_error_a_terminal() noexcept {
  const HANDLE handle = GetStdHandle(STD_ERROR_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(handle, &mode) != 0 &&
         SetConsoleMode(handle, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

}  // namespace mulfold::os
