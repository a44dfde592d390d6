#include "mulfold/io/bytes/output.hpp"

#include <random>
#include <utility>

#include "core/text.hpp"
#include "io/bytes/gzip.hpp"
#include "io/bytes/spool.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/system/path.hpp"

namespace mulfold {
namespace {

namespace fs = std::filesystem;

// Writing through a link changes the file that it points to, even one that is not there yet.
fs::path behind_links(fs::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40; ++hops) {
    if (os::names_open_file(os::to_text(path)) || !fs::is_symlink(path, error)) break;
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

void remove_file(const std::string& path) {
  std::error_code ignored;
  fs::remove(os::to_path(path), ignored);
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
  const std::string target = os::to_text(behind_links(os::to_path(path)));
  std::error_code ignored;
  const bool is_open_file = os::names_open_file(target);
  const bool exists = is_open_file || fs::exists(os::to_path(target), ignored);
  if (is_open_file || (exists && os::kind_of(target) != os::FileKind::regular)) {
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
    hidden =
        os::to_text(os::to_path(target_).replace_filename(".mulfold-" + std::to_string(random())));
    if (file_.create(hidden, target_)) break;
    if (errno != EEXIST) return false;
  }
  if (file_.take_attributes_of(target_)) {
    temporary_ = hidden;
    return true;
  }
  // It still serves to hold the bytes, on a disk that is meant to have room for them.
  remove_file(hidden);
  if (!kept_file_.open_to_write(target_)) fail();
  return true;
}

Output::~Output() {
  file_.close();
  if (!temporary_.empty()) remove_file(temporary_);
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
    fs::rename(os::to_path(temporary_), os::to_path(target_), error);
    // A file that is mounted by itself, as in a container, cannot be replaced. Nor can an open one
    // on Windows.
    if (!error) {
      temporary_.clear();
    } else if (!kept_file_.open_to_write(target_)) {
      throw FileError(name_, "write", error.default_error_condition().value());
    }
  }
  if (kept_file_.is_open() && !(file_.copy_over(kept_file_) && kept_file_.close())) fail();
  if (!file_.close()) fail();
}

void Output::fail() const { throw FileError(name_, "write", errno); }

}  // namespace mulfold
