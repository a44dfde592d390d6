// What it takes to give a file new content, and lose nothing else of it.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <copyfile.h>
#endif

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <mutex>

#include "mulfold/system/file.hpp"

namespace mulfold::os {
namespace {

// Whether `to` then has all the extended attributes of `from`. Access lists are among them.
bool take_extended_attributes([[maybe_unused]] const std::string& from, [[maybe_unused]] int to) {
#ifdef __linux__
  // SELinux labels every file, and so a new one too.
  std::array<char, sizeof("security.selinux")> names{};
  const ssize_t size = listxattr(from.c_str(), names.data(), names.size());
  return size < 0 ? errno != ERANGE
                  : size == 0 || std::string_view(names.data()) == "security.selinux";
#elif defined(__APPLE__)
  const int source = open(from.c_str(), O_RDONLY | O_CLOEXEC);
  if (source < 0) return false;
  const bool is_copied = fcopyfile(source, to, nullptr, COPYFILE_ACL | COPYFILE_XATTR) == 0;
  close(source);
  return is_copied;
#else
  return true;
#endif
}

std::mutex deferring_mutex;
std::atomic<int> deferred_signal;

// While it lives, a signal that asks the process to end waits, whichever thread it reaches.
class DeferredSignals {
 public:
  DeferredSignals() {
    struct sigaction defer {};
    defer.sa_handler = [](int number) { deferred_signal = number; };
    defer.sa_flags = SA_RESTART;
    for (std::size_t i = 0; i < numbers.size(); ++i) sigaction(numbers[i], &defer, &before_[i]);
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals() {
    for (std::size_t i = 0; i < numbers.size(); ++i) sigaction(numbers[i], &before_[i], nullptr);
    if (const int number = deferred_signal.exchange(0); number != 0) std::raise(number);
  }

 private:
  static constexpr std::array numbers{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU};

  std::lock_guard<std::mutex> lock_{deferring_mutex};
  std::array<struct sigaction, numbers.size()> before_{};
};

// Copies the bytes from `begin` up to `end` to the same place.
bool copy_range(int from, int to, off_t begin, off_t end) {
  std::array<char, 1U << 16U> buffer;
  while (begin < end) {
    ssize_t count = pread(from, buffer.data(), std::min<off_t>(buffer.size(), end - begin), begin);
    if (count > 0) count = pwrite(to, buffer.data(), count, begin);
    if (count == 0) errno = EIO;
    if (count <= 0 && errno != EINTR) return false;
    if (count > 0) begin += count;
  }
  return true;
}

}  // namespace

bool File::create_unnamed() {
  const char* folder = std::getenv("TMPDIR");
  std::string path = std::string(folder != nullptr && *folder != 0 ? folder : "/tmp");
  descriptor_ = mkostemp((path += "/mulfold-XXXXXX").data(), O_CLOEXEC);
  return descriptor_ >= 0 && unlink(path.c_str()) == 0;
}

bool File::take_attributes_of(const std::string& model) {
  struct stat status {};
  if (stat(model.c_str(), &status) != 0) return errno == ENOENT;
  return status.st_nlink == 1 && take_extended_attributes(model, descriptor_) &&
         fchown(descriptor_, status.st_uid, status.st_gid) == 0 &&
         fchmod(descriptor_, status.st_mode & 07777U) == 0;
}

// Some file systems cannot sync at all.
bool File::sync() { return fsync(descriptor_) == 0 || errno == EINVAL || errno == ENOTSUP; }

bool File::copy_over(File& target) {
  const auto old_size = static_cast<off_t>(target.size()), new_size = static_cast<off_t>(size());
  const DeferredSignals deferred;
  // The part that needs more room goes first, as it can be taken back.
  if (!copy_range(descriptor_, target.descriptor_, old_size, new_size) || !target.sync()) {
    const int cause = errno;
    if (ftruncate(target.descriptor_, old_size) == 0) errno = cause;
    return false;
  }
  return copy_range(descriptor_, target.descriptor_, 0, std::min(old_size, new_size)) &&
         ftruncate(target.descriptor_, new_size) == 0 && target.sync();
}

}  // namespace mulfold::os
