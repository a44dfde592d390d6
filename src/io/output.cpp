#include "mulfold/io/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <random>
#include <utility>

#include "mulfold/core/error.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

namespace fs = std::filesystem;

// Writing through a link changes the file that it points to, even one that is not there yet.
fs::path behind_links(fs::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, error); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

}  // namespace

Output::Output(const std::string& path) : name_(path) {
  struct stat status {};
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    name_ = "standard output";
    descriptor_ = dup(STDOUT_FILENO);
  } else if (stat(path.c_str(), &status) != 0) {
    if (errno == ENOENT) open_beside_target(0666);
  } else if (!S_ISREG(status.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (access(path.c_str(), W_OK) == 0) {
    open_beside_target(0600);
    if (descriptor_ >= 0) fchmod(descriptor_, status.st_mode & 0777U);
  }
  if (descriptor_ < 0) fail();
}

void Output::open_beside_target(unsigned mode) {
  target_ = behind_links(name_);
  // `mkstemp` would ignore the umask, which cannot be read safely beside other threads.
  std::random_device random;
  do {
    temporary_ = fs::path(target_).replace_filename(".mulfold-" + std::to_string(random()));
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  } while (descriptor_ < 0 && errno == EEXIST);
}

Output::~Output() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void Output::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count =
        ::write(descriptor_, bytes.data(), std::min<std::size_t>(bytes.size(), INT32_MAX));
    if (count < 0 && errno != EINTR) fail();
    if (count > 0) bytes.remove_prefix(count);
    allow_interrupt(!bytes.empty());
  }
}

void Output::commit() {
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (temporary_.empty()) return;
  if (rename(temporary_.c_str(), target_.c_str()) != 0) fail();

  temporary_.clear();
}

bool Output::is_terminal() const { return isatty(descriptor_) != 0; }

void Output::fail() const { throw FileError(name_, "write", errno); }

}  // namespace mulfold
