#include "system/base_windows.hpp"

#include <fcntl.h>
#include <io.h>

#include <cerrno>
#include <filesystem>
#include <random>

namespace mulfold::os {
namespace {

int errno_for(DWORD error) {
  switch (error) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_PATHNAME:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
      return ENOENT;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_USER_MAPPED_FILE:
      return EACCES;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
      return EEXIST;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
    case ERROR_DISK_QUOTA_EXCEEDED:
      return ENOSPC;
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
    case ERROR_PIPE_NOT_CONNECTED:
      return EPIPE;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
      return ENOMEM;
    case ERROR_WRITE_PROTECT:
      return EROFS;
    case ERROR_DIRECTORY:
      return ENOTDIR;
    case ERROR_FILE_TOO_LARGE:
      return EFBIG;
    case ERROR_FILENAME_EXCED_RANGE:
      return ENAMETOOLONG;
    case ERROR_TOO_MANY_OPEN_FILES:
      return EMFILE;
    case ERROR_INVALID_HANDLE:
      return EBADF;
    case ERROR_OPERATION_ABORTED:
      return EINTR;
    default:
      return EIO;
  }
}

}  // namespace

std::wstring to_utf16(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  return wide.erase(
      MultiByteToWideChar(CP_UTF8, 0, text.data(), text.size(), wide.data(), wide.size()));
}

std::string to_utf8(std::wstring_view text) {
  std::string bytes(3 * text.size(), '\0');
  return bytes.erase(WideCharToMultiByte(CP_UTF8, 0, text.data(), text.size(), bytes.data(),
                                         bytes.size(), nullptr, nullptr));
}

bool fail_with_last_error() noexcept {
  errno = errno_for(GetLastError());
  return false;
}

std::wstring environment_variable(const wchar_t* name) {
  return text_from(
      [&](wchar_t* text, DWORD size) { return GetEnvironmentVariableW(name, text, size); });
}

std::wstring own_folder() {
  const std::filesystem::path program =
      text_from([](wchar_t* text, DWORD size) { return GetModuleFileNameW(nullptr, text, size); });
  return program.parent_path();
}

std::wstring find_on_path(const std::wstring& name, const wchar_t* extension) {
  const std::wstring folders = own_folder() + L';' + environment_variable(L"PATH");
  return text_from([&](wchar_t* text, DWORD size) {
    return SearchPathW(folders.c_str(), name.c_str(), extension, size, text, nullptr);
  });
}

OwnedHandle open_handle(const std::wstring& path, DWORD access, DWORD sharing, DWORD creation,
                        DWORD flags) {
  const HANDLE handle =
      CreateFileW(path.c_str(), access, sharing, nullptr, creation, flags, nullptr);
  if (handle != INVALID_HANDLE_VALUE) return OwnedHandle(handle);
  fail_with_last_error();
  return nullptr;
}

OwnedHandle open_unnamed() {
  std::filesystem::path folder = environment_variable(L"TMPDIR");
  if (folder.empty())
    folder = text_from([](wchar_t* text, DWORD size) { return GetTempPathW(size, text); });
  for (std::random_device random;;) {
    OwnedHandle file = open_handle(folder / (L"mulfold-" + std::to_wstring(random())),
                                   GENERIC_READ | GENERIC_WRITE, FILE_SHARE_DELETE, CREATE_NEW,
                                   FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE);
    if (file || errno != EEXIST) return file;
  }
}

HANDLE handle_of(int descriptor) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  return descriptor < 0 ? nullptr : reinterpret_cast<HANDLE>(_get_osfhandle(descriptor));
}

int descriptor_for(OwnedHandle handle) {
  if (!handle) return -1;
  const int descriptor =
      _open_osfhandle(reinterpret_cast<std::intptr_t>(handle.get()), _O_NOINHERIT);
  if (descriptor >= 0) std::ignore = handle.release();
  return descriptor;
}

}  // namespace mulfold::os
