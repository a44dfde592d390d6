#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>

#include "system/process.hpp"

#ifdef __APPLE__
#include <crt_externs.h>
#include <mach-o/dyld.h>
#define environ (*_NSGetEnviron())
#endif

namespace mulfold::os {
namespace {

struct CloseScratch {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

// Unlike pipes, files cannot fill up, or break when the other side ends early.
using Scratch = std::unique_ptr<std::FILE, CloseScratch>;

bool succeeds(std::vector<std::string> command, std::FILE* in, std::FILE* out, bool shows_errors) {
  std::vector<char*> words(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) words[i] = command[i].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(in), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(out), STDOUT_FILENO);
  if (!shows_errors) {
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  }
  pid_t child = 0;
  const int failure = posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) return false;
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) return false;
  }
  return status == 0;
}

std::filesystem::path own_program(std::error_code& error) {
#ifdef __APPLE__
  std::array<char, 4096> path{};
  std::uint32_t size = path.size();
  _NSGetExecutablePath(path.data(), &size);
  return std::filesystem::canonical(path.data(), error);
#else
  return std::filesystem::read_symlink("/proc/self/exe", error);
#endif
}

}  // namespace

std::optional<std::string> output_of(const std::vector<std::string>& command,
                                     std::string_view input, bool shows_errors) {
  const Scratch in(std::tmpfile()), out(std::tmpfile());
  if (!in || !out || std::fwrite(input.data(), 1, input.size(), in.get()) != input.size() ||
      std::fseek(in.get(), 0, SEEK_SET) != 0 ||
      !succeeds(command, in.get(), out.get(), shows_errors) ||
      lseek(fileno(out.get()), 0, SEEK_SET) != 0) {
    return std::nullopt;
  }
  std::string output;
  std::array<char, 4096> block{};
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), out.get())) {
    output.append(block.data(), size);
  }
  if (std::ferror(out.get()) != 0) return std::nullopt;
  return output;
}

std::string nearest_python() {
  std::error_code error;
  const std::filesystem::path beside = own_program(error).replace_filename("python3");
  return !error && std::filesystem::exists(beside, error) ? beside.string() : "python3";
}

}  // namespace mulfold::os
