#include <array>

#include "mulfold/system/file.hpp"
#include "mulfold/system/path.hpp"
#include "system/base_windows.hpp"
#include "system/process.hpp"

namespace mulfold::os {
namespace {

// So that the C library's parser gives the word back: backslashes count only before a quote.
std::string in_double_quotes(const std::string& word) {
  std::string quoted = "\"";
  std::size_t backslashes = 0;
  for (const char c : word) {
    if (c == '"') quoted.append(backslashes + 1, '\\');
    backslashes = c == '\\' ? backslashes + 1 : 0;
    quoted += c;
  }
  return quoted.append(backslashes, '\\') + '"';
}

// Null if there is no such stream.
OwnedHandle inheritable(HANDLE handle) {
  const HANDLE process = GetCurrentProcess();
  HANDLE copy = nullptr;
  DuplicateHandle(process, handle, process, &copy, 0, TRUE, DUPLICATE_SAME_ACCESS);
  return OwnedHandle(copy);
}

bool succeeds(const std::vector<std::string>& command, HANDLE in, HANDLE out, HANDLE errors) {
  const std::wstring program = find_on_path(to_utf16(command[0]), L".exe");
  std::wstring line = L'"' + program + L'"';
  for (std::size_t i = 1; i < command.size(); ++i)
    line += L' ' + to_utf16(in_double_quotes(command[i]));
  const std::array streams{inheritable(in), inheritable(out), inheritable(errors)};
  STARTUPINFOW start{};
  start.cb = sizeof(start);
  start.dwFlags = STARTF_USESTDHANDLES;
  start.hStdInput = streams[0].get();
  start.hStdOutput = streams[1].get();
  start.hStdError = streams[2].get();
  PROCESS_INFORMATION child{};
  const DWORD flags = GetConsoleCP() == 0 ? CREATE_NO_WINDOW : 0;
  if (program.empty() || CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE, flags,
                                        nullptr, nullptr, &start, &child) == 0) {
    return false;
  }
  const OwnedHandle process(child.hProcess), thread(child.hThread);
  DWORD status = 1;
  return WaitForSingleObject(process.get(), INFINITE) == WAIT_OBJECT_0 &&
         GetExitCodeProcess(process.get(), &status) != 0 && status == 0;
}

bool go_to_start(const OwnedHandle& file) {
  return SetFilePointerEx(file.get(), {}, nullptr, FILE_BEGIN) != 0;
}

}  // namespace

std::optional<std::string> output_of(const std::vector<std::string>& command,
                                     std::string_view input, bool shows_errors) {
  // Unlike pipes, files cannot fill up, or break when the other side ends early.
  const OwnedHandle in = open_unnamed(), out = open_unnamed(),
                    nowhere = open_handle(L"NUL", GENERIC_WRITE);
  DWORD count = 0;
  if (!in || !out || WriteFile(in.get(), input.data(), input.size(), &count, nullptr) == 0 ||
      count != input.size() || !go_to_start(in) ||
      !succeeds(command, in.get(), out.get(),
                shows_errors ? GetStdHandle(STD_ERROR_HANDLE) : nowhere.get()) ||
      !go_to_start(out)) {
    return std::nullopt;
  }
  std::string output;
  for (std::array<char, 4096> block{};
       ReadFile(out.get(), block.data(), block.size(), &count, nullptr) != 0;) {
    if (count == 0) return output;
    output.append(block.data(), count);
  }
  return std::nullopt;
}

// pip puts programs into `Scripts`. Python is there in a virtual environment, and else above.
std::string nearest_python() {
  const std::filesystem::path folder = own_folder();
  const std::string above = to_text(folder.parent_path() / "python.exe");
  return folder.filename() == "Scripts" && kind_of(above) == FileKind::regular ? above : "python";
}

}  // namespace mulfold::os
