#include "mulfold/io/bytes/output.hpp"

#include <filesystem>
#include <random>
#include <utility>

#include "core/text.hpp"
#include "io/bytes/gzip.hpp"
#include "io/bytes/spool.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

namespace fs = std::filesystem;

// Writing through a link changes the file that it points to, even one that is not there yet.
fs::path behind_links(fs::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, error); ++hops) {
    if (os::names_open_file(path.string())) break;
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

}  // namespace

Output::Output(const std::string& path) : name_(path) {
  if (lower_case(path).ends_with(".gz"))
    compress_ = gzip_compressor([this](std::string_view bytes) { write_plain(bytes); });
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    name_ = "standard output";
    if (!file_.open_to_write("-")) fail();
    return;
  }
  const std::string target = behind_links(path).string();
  std::error_code ignored;
  const bool exists = fs::exists(target, ignored);
  if (os::names_open_file(target) || (exists && !fs::is_regular_file(target, ignored))) {
    if (!file_.open_to_write(target)) fail();
    return;
  }
  target_ = target;
  if (open_beside_target()) return;
  if (!exists || !kept_file_.open_to_write(target_)) fail();
  if (!file_.create_unnamed()) fail_in_temporary_folder();
}

// Returns whether a file could be made there.
bool Output::open_beside_target() {
  // `mkstemp` would ignore the umask, which cannot be read safely beside other threads.
  std::string hidden;
  for (std::random_device random;;) {
    hidden = fs::path(target_).replace_filename(".mulfold-" + std::to_string(random())).string();
    if (file_.create(hidden, target_)) break;
    if (errno != EEXIST) return false;
  }
  if (file_.take_attributes_of(target_)) {
    temporary_ = hidden;
    return true;
  }
  // It still serves to hold the bytes, on a disk that is meant to have room for them.
  std::remove(hidden.c_str());
  if (!kept_file_.open_to_write(target_)) fail();
  return true;
}

Output::~Output() {
  file_.close();
  if (!temporary_.empty()) std::remove(temporary_.c_str());
}

void Output::write(std::string_view bytes) {
  compress_ ? compress_(bytes, false) : write_plain(bytes);
}

void Output::write_plain(std::string_view bytes) {
  if (!write_all(file_, bytes)) fail();
}

void Output::commit() {
  if (compress_) std::exchange(compress_, nullptr)({}, true);
  if (!temporary_.empty()) {
    if (!file_.sync()) fail();
    std::error_code error;
    fs::rename(temporary_, target_, error);
    // A file that is mounted by itself, as in a container, cannot be replaced.
    if (!error) {
      temporary_.clear();
    } else if (!kept_file_.open_to_write(target_)) {
      throw FileError(name_, "write", error.value());
    }
  }
  if (kept_file_.is_open() && !(file_.copy_over(kept_file_) && kept_file_.close())) fail();
  if (!file_.close()) fail();
}

void Output::fail() const { throw FileError(name_, "write", errno); }

}  // namespace mulfold
