#include "verbs.hpp"

namespace mulfold::cli {
namespace {

Exit run_convert(NetworkVerbOptions& verb) {
  verb.input.read.allow_unnamed_leaves = true;
  return run_changing_records(verb, [](Record&, Notes*) {});
}

void describe_convert(Command& command, NetworkVerbOptions& verb) {
  command = {
      .name = "convert",
      .audience = Audience::biologists,
      .summary = "Rewrite each record in a form that other programs can open",
      .details =
          "Reads Newick, NEXUS, edge lists, JSON and DOT, also gzipped, and finds the format from "
          "the content.",
      .example =
          "$ echo '[&R] ((g1_A, g2_B), g3_A);' | mulfold convert --species '_(.+)'\n((A,B),A);"};
  verb.add_to(command);
}

const Registration convert_verb(7, describe_convert, run_convert);

}  // namespace
}  // namespace mulfold::cli
