#include <algorithm>
#include <cctype>
#include <new>

#include "mulfold/core/error.hpp"
#include "mulfold/system/command_line.hpp"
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
    const std::vector<std::string> arguments = os::arguments(argc, argv);
    for (const std::string& argument : arguments) command_line() += ' ' + for_shell(argument);
    std::vector<Command> commands;
    for (const auto& [rank, make] : all_verbs()) commands.push_back(make());
    const Command* command = parse_arguments(commands, arguments);
    return command == nullptr ? Exit::done : command->run();
  } catch (const InputError& error) {
    os::write_to_standard_error(error.what() + std::string(1, '\n'));
  } catch (const std::bad_alloc&) {
    os::write_to_standard_error("mulfold: out of memory\n");
  } catch (const std::exception& error) {
    os::write_to_standard_error("mulfold: " + std::string(error.what()) + '\n');
  }
  return Exit::bad_input;
}

}  // namespace
}  // namespace mulfold::cli

int main(int argc, char** argv) { return static_cast<int>(mulfold::cli::run(argc, argv)); }
