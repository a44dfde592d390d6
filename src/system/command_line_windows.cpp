#include <algorithm>
#include <cstdio>

#include "mulfold/system/command_line.hpp"
#include "mulfold/system/file.hpp"
#include "system/base_windows.hpp"
#include "system/console_windows.hpp"

// The C library's own parser. `CommandLineToArgvW` would load the desktop's libraries.
extern "C" int __wgetmainargs(int* argc, wchar_t*** argv, wchar_t*** environment,
                              int expands_wildcards, int* new_mode);

namespace mulfold::os {
namespace {

// Windows' own matching also tries short names, so that `*.tre` would take `a.trees`.
bool matches(std::wstring_view pattern, std::wstring_view name) {
  if (name == L"." || name == L".." || (name.starts_with(L'.') && !pattern.starts_with(L'.')))
    return false;
  std::size_t at = 0, after_star = 0, retry = 0;
  for (std::size_t i = 0; i < name.size();) {
    if (at < pattern.size() && pattern[at] == L'*') {
      after_star = ++at;
      retry = i;
    } else if (at < pattern.size() &&
               (pattern[at] == L'?' ||
                CompareStringOrdinal(&pattern[at], 1, &name[i], 1, TRUE) == CSTR_EQUAL)) {
      ++at, ++i;
    } else if (after_star != 0) {
      at = after_star;
      i = ++retry;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of(L'*', at) == std::wstring_view::npos;
}

std::vector<std::string> matches_in(const std::vector<std::string>& folders,
                                    std::string_view part) {
  const std::wstring pattern = to_utf16(part);
  std::vector<std::string> paths;
  for (const std::string& folder : folders) {
    std::vector<std::string> names;
    if (!list_folder(folder + '.', names)) continue;
    for (const std::string& name : names) {
      if (matches(pattern, to_utf16(name))) paths.push_back(folder + name);
    }
  }
  return paths;
}

}  // namespace

std::vector<std::string> arguments(int /*argc*/, char** /*argv*/) {
  int count = 0, new_mode = 0;
  wchar_t **words = nullptr, **environment = nullptr;
  __wgetmainargs(&count, &words, &environment, 0, &new_mode);
  std::vector<std::string> result;
  for (int i = 1; i < count; ++i) result.push_back(to_utf8(words[i]));
  return result;
}

std::vector<std::string> expand_wildcards(const std::string& argument) {
  const std::size_t start = argument.starts_with(R"(\\?\)") ? 4 : 0;
  std::vector<std::string> paths{""};
  std::size_t done = 0;
  for (std::size_t at = 0;
       (at = argument.find_first_of("*?", std::max(done, start))) != std::string::npos;) {
    const std::size_t begin = argument.find_last_of("/\\:", at) + 1;
    for (std::string& path : paths) path += argument.substr(done, begin - done);
    done = std::min(argument.find_first_of("/\\", at), argument.size());
    paths = matches_in(paths, argument.substr(begin, done - begin));
  }
  if (done == 0) return {argument};
  for (std::string& path : paths) path += argument.substr(done);
  std::erase_if(paths, [](const std::string& path) { return kind_of(path) == FileKind::other; });
  std::ranges::sort(paths);
  return paths.empty() ? std::vector{argument} : paths;
}

void write_to_standard_error(std::string_view text) noexcept {
  const HANDLE handle = GetStdHandle(STD_ERROR_HANDLE);
  if (!is_console(handle)) {
    DWORD count = 0;
    WriteFile(handle, text.data(), text.size(), &count, nullptr);
    return;
  }
  try {
    for (std::ptrdiff_t count = 0; !text.empty() && (count = write_console(handle, text)) > 0;)
      text.remove_prefix(count);
  } catch (const std::exception&) {
    // The console gets UTF-16, which needs memory; this may be the message that there is none.
    std::fwrite(text.data(), 1, text.size(), stderr);
  }
}

}  // namespace mulfold::os
