#include "system/base_windows.hpp"
#include "system/library.hpp"

namespace mulfold::os {

// MSYS2, vcpkg and conda each have their own names.
Library::Library(const std::string& name, int version) {
  const std::string numbered = name + '-' + std::to_string(version);
  DWORD error_mode = 0;
  SetThreadErrorMode(SEM_FAILCRITICALERRORS, &error_mode);  // No dialog for a broken library.
  for (const std::string& stem : {"lib" + numbered, numbered, name}) {
    const std::wstring path = find_on_path(to_utf16(stem + ".dll"), nullptr);
    if (handle_ == nullptr && !path.empty())
      handle_ = LoadLibraryExW(path.c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH);
  }
  SetThreadErrorMode(error_mode, nullptr);
}

void* Library::address_of(const char* name) const {
  if (handle_ == nullptr) return nullptr;
  return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(handle_), name));
}

}  // namespace mulfold::os
