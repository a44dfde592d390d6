#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

Exit run_convert(NetworkVerbOptions& verb) {
  verb.input.read.allow_unnamed_leaves = true;
  return run_on_records(verb.input, verb.run, [&](const Record& record, Result& result) {
    verb.write.write(record, verb.run, result.text, result.notes);
  });
}

Command convert_command() {
  Command command{
      .name = "convert",
      .summary = "Rewrite each record in a form that other programs can open",
      .example =
          "$ echo '[&R] ((g1_A, g2_B), g3_A);' | mulfold convert --species '_(.+)'\n((A,B),A);"};
  auto verb = std::make_shared<NetworkVerbOptions>();
  verb->add_to(command);
  command.run = [verb] { return run_convert(*verb); };
  return command;
}

const Registration convert_verb(90, convert_command);

}  // namespace
}  // namespace mulfold::cli
