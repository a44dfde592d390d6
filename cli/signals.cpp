#include "signals.hpp"

#include <unistd.h>

#include <array>
#include <climits>
#include <csignal>

namespace mulfold::cli {
namespace {

std::array<char, PATH_MAX + 1> unfinished_file{};

void remove_and_die(int number) {
  unlink(unfinished_file.data());
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

void remove_on_signals(const std::string& path) {
  std::signal(SIGXFSZ, SIG_IGN);  // A size limit then shows as a failed write.
  if (path.empty()) return;
  unfinished_file[path.copy(unfinished_file.data(), PATH_MAX)] = '\0';
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU}) {
    if (std::signal(number, remove_and_die) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

}  // namespace mulfold::cli
