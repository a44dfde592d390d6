#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

Exit run_convert(NetworkVerbOptions& verb) {
  verb.input.read.allow_unnamed_leaves = true;
  const Writer writer = verb.write.writer(verb.run);
  Pipeline pipeline(verb.run);
  pipeline.write(writer.header());
  pipeline.each_record(verb.input, [&](const Record& record, Result& result) {
    writer.write(record, result.text, &result.notes);
  });
  pipeline.write(writer.footer());
  return pipeline.finish();
}

Command convert_command() {
  Command command{
      .name = "convert",
      .summary = "Rewrite each record in a form that other programs can open",
      .details =
          "Reads Newick, NEXUS, edge lists, JSON and DOT, also gzipped, and finds the format from "
          "the content.",
      .example =
          "$ echo '[&R] ((g1_A, g2_B), g3_A);' | mulfold convert --species '_(.+)'\n((A,B),A);"};
  auto verb = std::make_shared<NetworkVerbOptions>();
  command.choice("--to", "FORMAT", verb->write.format, format_names(), "The format to write");
  verb->add_to(command);
  command.run = [verb] { return run_convert(*verb); };
  return command;
}

const Registration convert_verb(90, convert_command);

}  // namespace
}  // namespace mulfold::cli
