#pragma once

#include <map>

#include "command.hpp"
#include "run.hpp"

namespace mulfold::cli {

/// Each verb's maker, by its rank among those of its audience in the help.
inline std::multimap<int, std::function<Command()>>& all_verbs() {
  static std::multimap<int, std::function<Command()>> makers;
  return makers;
}

/// The arguments of this process, as a shell would take them.
inline std::string& command_line() {
  static std::string text = "mulfold";
  return text;
}

/// Each file in verbs/ defines one of these. `describe` binds the command's options to a `Verb`.
struct Registration {
  template <class Verb>
  Registration(int rank, void (*describe)(Command&, Verb&), auto run) {
    all_verbs().emplace(rank, [=] {
      const auto verb = std::make_shared<Verb>();
      Command command;
      describe(command, *verb);
      command.run = [=] { return run(*verb); };
      return command;
    });
  }
};

}  // namespace mulfold::cli
