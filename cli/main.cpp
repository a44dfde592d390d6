#include <algorithm>
#include <cctype>
#include <cstdio>
#include <new>

#include "mulfold/core/error.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

std::string for_shell(std::string_view word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("-_=./,:@+%").find(c) != std::string::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return std::string(word);
  std::string quoted = "'";
  for (const char c : word) c == '\'' ? quoted += R"('\'')" : quoted += c;
  return quoted + '\'';
}

Exit run(int argc, char** argv) {
  try {
    for (int i = 1; i < argc; ++i) command_line() += ' ' + for_shell(argv[i]);
    std::vector<Command> commands;
    for (const auto& [rank, make] : all_verbs()) commands.push_back(make());
    const Command* command = parse_arguments(commands, argc, argv);
    return command == nullptr ? Exit::done : command->run();
  } catch (const InputError& error) {
    std::fprintf(stderr, "%s\n", error.what());
  } catch (const std::bad_alloc&) {
    std::fputs("mulfold: out of memory\n", stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "mulfold: %s\n", error.what());
  }
  return Exit::bad_input;
}

}  // namespace
}  // namespace mulfold::cli

int main(int argc, char** argv) { return static_cast<int>(mulfold::cli::run(argc, argv)); }
