#include "io/folder.hpp"

#include <algorithm>
#include <cerrno>

#include "core/text.hpp"
#include "mulfold/system/file.hpp"

namespace mulfold {
namespace {

// What file managers hide. An editor's backup would count a tree twice.
bool is_hidden(const std::string& name) {
  return name.starts_with('.') || name.ends_with('~') || lower_case(name) == "thumbs.db" ||
         lower_case(name) == "desktop.ini";
}

}  // namespace

bool Folder::is_one(const Input& input) {
  return !input.text && !input.is_standard_input() &&
         os::kind_of(input.name) == os::FileKind::folder;
}

Folder::Folder(std::string path) : path_(std::move(path)) {
  if (!os::list_folder(path_, names_)) throw FileError(path_, "open", errno);
  std::erase_if(names_, is_hidden);
  std::ranges::sort(names_);
}

std::optional<std::string> Folder::next() {
  if (next_ == names_.size()) return std::nullopt;
  return path_ + (path_.ends_with('/') ? "" : "/") + names_[next_++];
}

}  // namespace mulfold
