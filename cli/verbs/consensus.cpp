#include "mulfold/compare/consensus.hpp"

#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct ConsensusVerb : NetworkVerbOptions {
  std::string method = "auto";
  ConsensusOptions options;
};

Exit run_consensus(ConsensusVerb& verb) {
  verb.options.method = consensus_method_named(verb.method);
  verb.options.validate();
  Pipeline pipeline(verb.run);
  const std::vector<Record> records = pipeline.all_records(verb.input);
  Notes notes;
  const Consensus result = consensus(records, verb.options, &notes);
  std::string text;
  if (verb.run.json) {
    write_consensus_json(result, records.size(), text);
    text += '\n';
  } else {
    verb.write.write(Record{result.tree}, verb.run, text, notes);
  }
  pipeline.messages().notes(notes);
  pipeline.write(text);
  return pipeline.finish();
}

Command consensus_command() {
  Command command{
      .name = "consensus",
      .summary = "Combine gene trees into one multi-labeled tree with support values",
      .details =
          "The inputs must be rooted, and their leaves named by species. Genes may be lost or "
          "duplicated. Pipe the result into fold to get a network.",
      .example =
          "$ echo '((A,X),(B,X)); ((A,X),(B,X)); (((A,X),B),X);' | mulfold consensus\n"
          "mulfold: note: copies: X=2, and 1 of 2 other names\n((A,X)1,(B,X)0.6667);"};
  auto verb = std::make_shared<ConsensusVerb>();
  command.number("--threshold", "P", verb->options.threshold,
                 "Take only clusters with support above P; 0.5 is majority rule");
  command
      .value("--copies", "NAME=K",
             "Give NAME K leaves, not its median number; 0 leaves it out. Repeat it, or name a "
             "file of such lines",
             [&verb = *verb](const std::string& text) {
               read_copies(text, verb.options.copies, &verb.input.table_notes);
             })
      .is_repeatable = true;
  command.choice("--method", "METHOD", verb->method, consensus_method_names(),
                 "auto is greedy if all inputs have the chosen leaves, and otherwise joining, "
                 "which allows for loss and duplication");
  command.integer("--budget", "N", verb->options.budget,
                  "Let greedy go back on N choices for each cluster (default 10000)");
  command.integer("--max-size", "N", verb->options.max_size,
                  "Refuse a network that unfolds to more vertices (default 10^7)");
  verb->add_to(command);
  command.run = [verb] { return run_consensus(*verb); };
  return command;
}

const Registration consensus_verb(51, consensus_command);

}  // namespace
}  // namespace mulfold::cli
