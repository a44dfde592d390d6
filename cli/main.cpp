#include <cstdio>
#include <new>

#include "arguments.hpp"
#include "mulfold/core/error.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

Exit run(int argc, char** argv) {
  try {
    const std::vector<Command> commands = all_commands();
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
