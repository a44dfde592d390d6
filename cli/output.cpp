#include "output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <filesystem>
#include <utility>

#include "mulfold/core/error.hpp"

namespace mulfold::cli {
namespace {

namespace fs = std::filesystem;

std::atomic<const char*> unfinished_file{nullptr};

void remove_and_die(int number) {
  if (const char* path = unfinished_file.load()) unlink(path);
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void remove_on_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU}) {
    if (std::signal(number, remove_and_die) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

unsigned mode_of_new_file() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666U & ~mask;
}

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
  std::signal(SIGXFSZ, SIG_IGN);  // A size limit then shows as a failed write.
  struct stat status {};
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    name_ = "standard output";
    descriptor_ = dup(STDOUT_FILENO);
  } else if (stat(path.c_str(), &status) != 0) {
    if (errno == ENOENT) open_beside_target(mode_of_new_file());
  } else if (!S_ISREG(status.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (access(path.c_str(), W_OK) == 0) {
    open_beside_target(status.st_mode & 0777U);
  }
  if (descriptor_ < 0) fail();
}

void Output::open_beside_target(unsigned mode) {
  target_ = behind_links(name_);
  temporary_ = fs::path(target_).replace_filename(".mulfold-XXXXXX");
  remove_on_signals();
  unfinished_file = temporary_.c_str();
  descriptor_ = mkstemp(temporary_.data());
  if (descriptor_ < 0) {
    unfinished_file = nullptr;
  } else {
    fchmod(descriptor_, mode);
  }
}

Output::~Output() {
  if (descriptor_ >= 0) close(descriptor_);
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  unfinished_file = nullptr;
}

void Output::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count =
        ::write(descriptor_, bytes.data(), std::min<std::size_t>(bytes.size(), INT32_MAX));
    if (count < 0 && errno != EINTR) fail();
    if (count > 0) bytes.remove_prefix(count);
  }
}

void Output::commit() {
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (temporary_.empty()) return;
  if (rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  unfinished_file = nullptr;
  temporary_.clear();
}

bool Output::is_terminal() const { return isatty(descriptor_) != 0; }

void Output::fail() const {
  const std::string cause = std::generic_category().message(errno);
  throw Error(printable(name_) + ": cannot write: " + cause);
}

}  // namespace mulfold::cli
