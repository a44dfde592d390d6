#include "verbs.hpp"

#include <map>

namespace mulfold::cli {
namespace {

std::multimap<int, Command (*)()>& registered() {
  static std::multimap<int, Command (*)()> makers;
  return makers;
}

}  // namespace

Registration::Registration(int rank, Command (*make)()) { registered().emplace(rank, make); }

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  for (const auto& [rank, make] : registered()) commands.push_back(make());
  return commands;
}

}  // namespace mulfold::cli
