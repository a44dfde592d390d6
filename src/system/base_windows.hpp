#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <memory>
#include <string>
#include <string_view>

// What the files for Windows share.

namespace mulfold::os {

[[nodiscard]] std::wstring to_utf16(std::string_view text);
[[nodiscard]] std::string to_utf8(std::wstring_view text);

/// Sets `errno` from the thread's last error, and returns false.
bool fail_with_last_error() noexcept;

/// The text that `get(buffer, size)` gives, as most functions of Windows do. Empty if it fails.
template <class Get>
[[nodiscard]] std::wstring text_from(Get get) {
  std::wstring text(MAX_PATH, L'\0');
  for (;; text.resize(2 * text.size())) {
    const DWORD size = get(text.data(), static_cast<DWORD>(text.size()));
    if (size < text.size()) return text.erase(size);
  }
}

/// Empty if it is not set.
[[nodiscard]] std::wstring environment_variable(const wchar_t* name);

[[nodiscard]] std::wstring own_folder();

/// Looks in the program's folder and on the path. Windows itself would also take a program or a
/// library from the current folder. Empty if there is none.
[[nodiscard]] std::wstring find_on_path(const std::wstring& name, const wchar_t* extension);

struct CloseOwned {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using OwnedHandle = std::unique_ptr<void, CloseOwned>;

inline constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

/// These give null if they fail.
[[nodiscard]] OwnedHandle open_handle(const std::wstring& path, DWORD access,
                                      DWORD sharing = share_all, DWORD creation = OPEN_EXISTING,
                                      DWORD flags = 0);
/// In the folder for temporary files. It is gone once it is closed.
[[nodiscard]] OwnedHandle open_unnamed();

[[nodiscard]] HANDLE handle_of(int descriptor);
/// Returns -1, and sets `errno`, for null.
[[nodiscard]] int descriptor_for(OwnedHandle handle);

}  // namespace mulfold::os
