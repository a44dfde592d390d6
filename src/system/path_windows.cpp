#include "mulfold/system/file.hpp"
#include "mulfold/system/path.hpp"
#include "system/base_windows.hpp"

namespace mulfold::os {
namespace {

constexpr std::wstring_view device_prefix = LR"(\\.\)", long_prefix = LR"(\\?\)";

std::wstring full_path(const std::wstring& path) {
  return text_from([&](wchar_t* text, DWORD size) {
    return GetFullPathNameW(path.c_str(), size, text, nullptr);
  });
}

}  // namespace

std::filesystem::path to_path(const std::string& text) {
  // A folder's path must leave room for a name of 12 characters.
  constexpr std::size_t longest_plain = MAX_PATH - 13;
  const std::wstring path = to_utf16(text), full = full_path(path);
  if (std::max(path.size(), full.size()) <= longest_plain) return path;
  if (full.starts_with(long_prefix) || full.starts_with(device_prefix)) return full;
  return std::wstring(long_prefix) + (full.starts_with(LR"(\\)") ? L"UNC" + full.substr(1) : full);
}

std::string to_text(const std::filesystem::path& path) { return to_utf8(path.native()); }

// Such as NUL, CON and named pipes.
bool names_open_file(const std::string& path) {
  return full_path(to_utf16(path)).starts_with(device_prefix);
}

FileKind kind_of(const std::string& path) noexcept {
  if (names_open_file(path)) return FileKind::other;
  const DWORD attributes = GetFileAttributesW(to_path(path).c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES) return FileKind::other;
  return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileKind::folder : FileKind::regular;
}

bool list_folder(const std::string& path, std::vector<std::string>& names) {
  WIN32_FIND_DATAW entry;
  const HANDLE search = FindFirstFileW((to_path(path) / L"*").c_str(), &entry);
  // The top folder of an empty drive has not even `.` and `..`.
  if (search == INVALID_HANDLE_VALUE)
    return GetLastError() == ERROR_FILE_NOT_FOUND || fail_with_last_error();
  const std::unique_ptr<void, decltype(&FindClose)> closer(search, FindClose);
  do {
    names.push_back(to_utf8(entry.cFileName));
  } while (FindNextFileW(search, &entry) != 0);
  return GetLastError() == ERROR_NO_MORE_FILES || fail_with_last_error();
}

}  // namespace mulfold::os
