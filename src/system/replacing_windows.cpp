// What it takes to give a file new content, and lose nothing else of it.
#include <algorithm>
#include <array>
#include <cerrno>

#include "mulfold/system/file.hpp"
#include "mulfold/system/path.hpp"
#include "system/base_windows.hpp"
#include "system/ending_windows.hpp"

namespace mulfold::os {
namespace {

// Empty where the file system has none.
std::string owner_and_access_list(HANDLE file) {
  constexpr SECURITY_INFORMATION parts = OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION;
  DWORD size = 0;
  GetKernelObjectSecurity(file, parts, nullptr, 0, &size);
  std::string bytes(size, '\0');
  return GetKernelObjectSecurity(file, parts, bytes.data(), size, &size) != 0 ? bytes : "";
}

OVERLAPPED place_at(std::uint64_t offset) {
  OVERLAPPED place{};
  place.Offset = static_cast<DWORD>(offset);
  place.OffsetHigh = static_cast<DWORD>(offset >> 32U);
  return place;
}

// Copies the bytes from `begin` up to `end` to the same place.
bool copy_range(HANDLE from, HANDLE to, std::uint64_t begin, std::uint64_t end) {
  std::array<char, 1U << 16U> buffer;
  for (DWORD count = 0; begin < end; begin += count) {
    OVERLAPPED source = place_at(begin), target = source;
    const auto size = static_cast<DWORD>(std::min<std::uint64_t>(buffer.size(), end - begin));
    if (ReadFile(from, buffer.data(), size, &count, &source) == 0 ||
        WriteFile(to, buffer.data(), count, &count, &target) == 0) {
      return fail_with_last_error();
    }
  }
  return true;
}

bool cut_at(HANDLE file, std::uint64_t size) {
  LARGE_INTEGER end{};
  end.QuadPart = static_cast<LONGLONG>(size);
  return (SetFilePointerEx(file, end, nullptr, FILE_BEGIN) != 0 && SetEndOfFile(file) != 0) ||
         fail_with_last_error();
}

}  // namespace

// Nobody else can open it, so it needs no permissions of its own. A model that another program
// holds, as spreadsheets do, is refused before the work is done.
bool File::create(const std::string& path, const std::string& model) {
  if (!open_handle(to_path(model), GENERIC_WRITE) && errno != ENOENT) return false;
  // A colon would name a hidden stream, and the others cannot be in a name.
  if (to_path(model).filename().native().find_first_of(L"<>:\"|?*") != std::wstring::npos) {
    errno = EINVAL;
    return false;
  }
  descriptor_ = descriptor_for(
      open_handle(to_path(path), GENERIC_READ | GENERIC_WRITE, FILE_SHARE_DELETE, CREATE_NEW));
  return descriptor_ >= 0;
}

bool File::create_unnamed() {
  descriptor_ = descriptor_for(open_unnamed());
  return descriptor_ >= 0;
}

// Most files have just what their folder gives to a new one.
bool File::take_attributes_of(const std::string& model) {
  const OwnedHandle old_file = open_handle(to_path(model), READ_CONTROL | FILE_READ_ATTRIBUTES);
  if (!old_file) return errno == ENOENT;
  const HANDLE new_file = handle_of(descriptor_);
  BY_HANDLE_FILE_INFORMATION old_facts{}, new_facts{};
  constexpr DWORD kept = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_ENCRYPTED |
                         FILE_ATTRIBUTE_COMPRESSED;
  if (GetFileInformationByHandle(old_file.get(), &old_facts) == 0 ||
      GetFileInformationByHandle(new_file, &new_facts) == 0) {
    return false;
  }
  return old_facts.nNumberOfLinks == 1 &&
         (old_facts.dwFileAttributes & kept & ~new_facts.dwFileAttributes) == 0 &&
         owner_and_access_list(old_file.get()) == owner_and_access_list(new_file);
}

// Some file systems cannot sync at all.
bool File::sync() {
  return FlushFileBuffers(handle_of(descriptor_)) != 0 ||
         GetLastError() == ERROR_INVALID_FUNCTION || GetLastError() == ERROR_NOT_SUPPORTED ||
         fail_with_last_error();
}

bool File::copy_over(File& target) {
  const std::uint64_t old_size = target.size(), new_size = size();
  const HANDLE from = handle_of(descriptor_), to = handle_of(target.descriptor_);
  const DeferredEnd deferred;
  // The part that needs more room goes first, as it can be taken back.
  if (!copy_range(from, to, old_size, new_size) || !target.sync()) {
    const int cause = errno;
    if (cut_at(to, old_size)) errno = cause;
    return false;
  }
  // Cutting is refused if another program has mapped the file, so it comes before any overwriting.
  return (new_size >= old_size || cut_at(to, new_size)) &&
         copy_range(from, to, 0, std::min(old_size, new_size)) && target.sync();
}

}  // namespace mulfold::os
