#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <climits>
#include <csignal>
#include <filesystem>
#include <memory>
#include <utility>

#include "mulfold/system/file.hpp"

namespace mulfold::os {
namespace {

std::array<char, PATH_MAX + 1> unfinished_file{};

void remove_and_die(int number) {
  unlink(unfinished_file.data());
  std::signal(number, SIG_DFL);
  std::raise(number);
}

// Without links. Empty if there is none.
std::filesystem::path real_folder_of(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::canonical(path.has_parent_path() ? path.parent_path() : ".", ignored);
}

// Opening it anew would start at its first byte, and fail for a socket or another user's file.
int reopen(const std::filesystem::path& path) {
  const std::string name = path.filename().string(), folder = real_folder_of(path).string();
  int number = -1;
  const bool is_number = std::from_chars(name.data(), name.data() + name.size(), number).ptr ==
                         name.data() + name.size();
  const bool is_own =
      folder == "/dev/fd" || folder.starts_with(real_folder_of("/proc/self/fd").string() + '/');
  return is_number && is_own ? fcntl(number, F_DUPFD_CLOEXEC, 0)
                             : open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
}

// Fails with `EINTR` if nothing comes for a moment.
bool wait_to_read(int descriptor) {
  constexpr int milliseconds = 50;
  pollfd request{descriptor, POLLIN, 0};
  const int ready = poll(&request, 1, milliseconds);
  if (ready == 0) errno = EINTR;
  return ready > 0;
}

}  // namespace

bool names_open_file(const std::string& path) {
  const std::string folder = real_folder_of(path).string();
  return folder == "/dev/fd" || (folder.starts_with("/proc/") && folder.ends_with("/fd"));
}

bool File::open_to_read(const std::string& path) {
  descriptor_ = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  return descriptor_ >= 0;
}

bool File::open_to_write(const std::string& path) {
  descriptor_ = path == "-"             ? dup(STDOUT_FILENO)
                : names_open_file(path) ? reopen(path)
                                        : open(path.c_str(), O_WRONLY | O_CLOEXEC);
  return descriptor_ >= 0;
}

bool File::create(const std::string& path, const std::string& model) {
  struct stat status {};
  const bool has_model = stat(model.c_str(), &status) == 0;
  if (has_model ? access(model.c_str(), W_OK) != 0 : errno != ENOENT) return false;
  descriptor_ = open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, has_model ? 0600 : 0666);
  if (descriptor_ >= 0 && has_model) fchmod(descriptor_, status.st_mode & 0777U);
  return descriptor_ >= 0;
}

std::ptrdiff_t File::read(std::span<char> buffer) {
  if (!wait_to_read(descriptor_)) return -1;
  return ::read(descriptor_, buffer.data(), std::min<std::size_t>(buffer.size(), INT32_MAX));
}

std::ptrdiff_t File::peek(std::span<char> buffer) {
  if (const off_t at = lseek(descriptor_, 0, SEEK_CUR); at >= 0)
    return pread(descriptor_, buffer.data(), buffer.size(), at);
#ifdef __linux__
  std::array<int, 2> ends{};
  if (!wait_to_read(descriptor_) || pipe2(ends.data(), O_CLOEXEC) != 0) return -1;
  File out, in;
  out.descriptor_ = ends[0];
  in.descriptor_ = ends[1];
  const ssize_t count = tee(descriptor_, in.descriptor_, buffer.size(), 0);
  return count <= 0 ? count : out.read(buffer);
#else
  return -1;
#endif
}

bool File::rewind() { return lseek(descriptor_, 0, SEEK_SET) == 0; }

std::ptrdiff_t File::write(std::string_view bytes) {
  return ::write(descriptor_, bytes.data(), std::min<std::size_t>(bytes.size(), INT32_MAX));
}

bool File::close() { return descriptor_ < 0 || ::close(std::exchange(descriptor_, -1)) == 0; }

std::uint64_t File::size() const {
  struct stat status {};
  return fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
}

bool File::is_terminal() const { return isatty(descriptor_) != 0; }

FileKind kind_of(const std::string& path) noexcept {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return FileKind::other;
  if (S_ISDIR(status.st_mode)) return FileKind::folder;
  return S_ISREG(status.st_mode) ? FileKind::regular : FileKind::other;
}

bool list_folder(const std::string& path, std::vector<std::string>& names) {
  const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(path.c_str()), closedir);
  if (!folder) return false;
  for (errno = 0; const dirent* entry = readdir(folder.get()); errno = 0)
    names.emplace_back(entry->d_name);
  return errno == 0;
}

bool is_standard_error_a_terminal() noexcept { return isatty(STDERR_FILENO) != 0; }

void remove_on_signals(const std::string& path) noexcept {
  std::signal(SIGXFSZ, SIG_IGN);  // A size limit then shows as a failed write.
  if (path.empty()) return;
  unfinished_file[path.copy(unfinished_file.data(), PATH_MAX)] = '\0';
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU}) {
    if (std::signal(number, remove_and_die) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

}  // namespace mulfold::os
