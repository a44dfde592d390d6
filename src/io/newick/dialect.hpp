#pragma once

#include "io/format/format.hpp"

// How Newick is spelled for each program.

namespace mulfold {

/// Whether `[&R]` and `[&U]` may stand in its NEXUS.
[[nodiscard]] inline bool takes_root_mark(Program program) {
  return program == Program::any || program == Program::icytree || program == Program::ape;
}

/// How names are quoted in a file of this format, for the program.
[[nodiscard]] Quoting quoting_for(Program program, Quoting format);

/// Appends the network, changed as the program needs it. Its names must suit the program already.
void write_for_program(const Network& network, std::string& out, const WriteRequest& request,
                       Quoting format, Notes* notes);

}  // namespace mulfold
