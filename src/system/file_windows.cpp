// Reads and writes go past the C library, which would change line ends on the standard streams.
#include <io.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "mulfold/system/file.hpp"
#include "mulfold/system/path.hpp"
#include "system/base_windows.hpp"
#include "system/console_windows.hpp"
#include "system/ending_windows.hpp"

namespace mulfold::os {
namespace {

// Network drives refuse much more at a time.
constexpr std::size_t most_at_once = std::size_t{16} << 20U;

OwnedHandle copy_of(HANDLE handle) {
  const HANDLE process = GetCurrentProcess();
  HANDLE copy = nullptr;
  if (DuplicateHandle(process, handle, process, &copy, 0, FALSE, DUPLICATE_SAME_ACCESS) == 0)
    fail_with_last_error();
  return OwnedHandle(copy);
}

int open_descriptor(const std::string& path, DWORD standard_stream, DWORD access) {
  if (path == "-") return descriptor_for(copy_of(GetStdHandle(standard_stream)));
  const int descriptor = descriptor_for(open_handle(to_path(path), access));
  if (descriptor < 0 && errno == EACCES && kind_of(path) == FileKind::folder) errno = EISDIR;
  return descriptor;
}

// While it lives, a read of this thread fails after a moment. A pipe cannot be waited for, and
// looking again and again would slow it down.
class ReadTimer {
 public:
  ReadTimer() {
    constexpr DWORD milliseconds = 50;
    const auto cancel = [](void* thread, BOOLEAN) { CancelSynchronousIo(thread); };
    CreateTimerQueueTimer(&timer_, nullptr, cancel, thread_.get(), milliseconds, milliseconds, 0);
  }
  ReadTimer(const ReadTimer&) = delete;
  ReadTimer& operator=(const ReadTimer&) = delete;
  ~ReadTimer() {
    const HANDLE wait_for_callbacks = INVALID_HANDLE_VALUE;
    if (timer_ != nullptr) DeleteTimerQueueTimer(nullptr, timer_, wait_for_callbacks);
  }

 private:
  OwnedHandle thread_ = copy_of(GetCurrentThread());
  HANDLE timer_ = nullptr;
};

std::ptrdiff_t read_handle(HANDLE handle, std::span<char> buffer) {
  DWORD count = 0;
  if (ReadFile(handle, buffer.data(), std::min(buffer.size(), most_at_once), &count, nullptr) !=
          0 ||
      GetLastError() == ERROR_MORE_DATA) {
    return count;
  }
  fail_with_last_error();
  return errno == EPIPE ? 0 : -1;
}

}  // namespace

bool File::open_to_read(const std::string& path) {
  descriptor_ = open_descriptor(path, STD_INPUT_HANDLE, GENERIC_READ);
  return descriptor_ >= 0;
}

bool File::open_to_write(const std::string& path) {
  descriptor_ = open_descriptor(path, STD_OUTPUT_HANDLE, GENERIC_WRITE);
  return descriptor_ >= 0;
}

std::ptrdiff_t File::read(std::span<char> buffer) {
  const HANDLE handle = handle_of(descriptor_);
  if (is_console(handle)) return read_console(handle, buffer);
  if (GetFileType(handle) != FILE_TYPE_PIPE) return read_handle(handle, buffer);
  DWORD waiting = 0;
  if (PeekNamedPipe(handle, nullptr, 0, nullptr, &waiting, nullptr) == 0 || waiting > 0)
    return read_handle(handle, buffer);
  const ReadTimer timer;
  for (;;) {
    SetLastError(ERROR_SUCCESS);
    const std::ptrdiff_t count = read_handle(handle, buffer);
    // A write of no bytes is not the end.
    if (count != 0 || buffer.empty() || GetLastError() != ERROR_SUCCESS) return count;
  }
}

std::ptrdiff_t File::peek(std::span<char> buffer) {
  const HANDLE handle = handle_of(descriptor_);
  if (GetFileType(handle) != FILE_TYPE_DISK) {
    errno = ESPIPE;
    return -1;
  }
  const std::ptrdiff_t count = read_handle(handle, buffer);
  return count > 0 && _lseeki64(descriptor_, -count, SEEK_CUR) < 0 ? -1 : count;
}

bool File::rewind() { return _lseeki64(descriptor_, 0, SEEK_SET) == 0; }

std::ptrdiff_t File::write(std::string_view bytes) {
  const HANDLE handle = handle_of(descriptor_);
  if (is_console(handle)) return write_console(handle, bytes);
  DWORD count = 0;
  if (WriteFile(handle, bytes.data(), std::min(bytes.size(), most_at_once), &count, nullptr) != 0)
    return count;
  fail_with_last_error();
  if (errno == EPIPE) end_at_broken_pipe();
  return -1;
}

bool File::close() { return descriptor_ < 0 || _close(std::exchange(descriptor_, -1)) == 0; }

std::uint64_t File::size() const {
  const HANDLE handle = handle_of(descriptor_);
  LARGE_INTEGER size{};
  return GetFileType(handle) == FILE_TYPE_DISK && GetFileSizeEx(handle, &size) != 0 ? size.QuadPart
                                                                                    : 0;
}

bool File::is_terminal() const { return is_console(handle_of(descriptor_)); }

}  // namespace mulfold::os
