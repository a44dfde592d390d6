#include "mulfold/consensus/consensus.hpp"

#include "mulfold/io/json.hpp"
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
  Run run(verb);
  const std::vector<Record> records = run.all_records();
  Notes notes;
  const Consensus result = consensus(records, verb.options, &notes);
  run.messages.notes(notes);
  if (verb.run.json) {
    std::string text;
    write_consensus_json(result, records.size(), text);
    run.write(text + '\n');
  } else {
    run.write_record(result.record());
  }
  return run.finish();
}

void describe_consensus(Command& command, ConsensusVerb& verb) {
  command = {
      .name = "consensus",
      .audience = Audience::biologists,
      .summary = "Combine rooted trees into one multi-labeled tree, with support",
      .details =
          "The inputs must be rooted, and their leaves named by species. Genes may be lost or "
          "duplicated. Pipe the result into fold to get a network.",
      .example =
          "$ echo '((A,X),(B,X)); ((A,X),(B,X)); (((A,X),B),X);' | mulfold consensus\n"
          "mulfold: note: copies: X=2, and 1 of 2 other names\n((A,X)1,(B,X)0.6667);"};
  command.number("--threshold", "P", verb.options.threshold,
                 "Take only clusters with support above P; 0.5 is majority rule");
  command
      .value("--copies", "NAME=K",
             "Give NAME K leaves, not its median number; 0 leaves it out. List several with "
             "commas, or name a "
             "file of such lines",
             [&verb](const std::string& text) {
               for (const std::string& entry : entries_of(text))
                 read_copies(entry, verb.options.copies, &verb.input.table_notes);
             })
      .is_repeatable = true;
  command.flag("--merge-siblings", verb.options.merge_siblings,
               "Count identical sibling subtrees of an input once: alleles or duplicated genes, "
               "not autopolyploidy");
  command.choice("--method", "METHOD", verb.method, consensus_method_names(),
                 "auto is greedy if all inputs have the chosen leaves, and otherwise joining, "
                 "which allows for loss and duplication");
  command.integer("--budget", "N", verb.options.budget,
                  "Let greedy go back on N choices for each cluster (default 10000)");
  command.integer("--max-size", "N", verb.options.max_size,
                  "Refuse a network that unfolds to more vertices (default 10^7)");
  verb.add_to(command);
}

const Registration consensus_verb(6, describe_consensus, run_consensus);

}  // namespace
}  // namespace mulfold::cli
