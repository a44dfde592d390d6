#include "mulfold/infer/assign.hpp"

#include <algorithm>

#include "mulfold/edit/reroot.hpp"
#include "one_record.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct AssignVerb : NetworkVerbOptions {
  std::string tree, by = "gene";
  bool rename = false;
  double least_probability = 0;
  AssignOptions options;
};

Exit run_assign(AssignVerb& verb) {
  validate_assignment_output(verb.by == "copy", verb.rename, verb.least_probability);
  verb.write.require_networks(verb.rename, "--rename");
  Notes notes;
  Record tree = read_one(verb.tree, {}, &notes);
  const std::vector<std::string> outgroup = take_outgroup_of_gene_trees(verb.input);
  if (!outgroup.empty() && tree.looks_unrooted())
    tree.network = reroot(tree.network, outgroup, &notes);
  verb.input.read.keeps_genes = true;
  verb.options.threads = verb.run.thread_count();
  Run run = verb.rename ? Run(verb) : Run(verb.run, verb.input);
  std::vector<Record> genes = run.all_records();
  run.messages.set_share_done(0);
  verb.options.progress = [&](double share) { run.messages.set_share_done(share); };
  const Assignment result = assign(std::move(genes), tree.network, verb.options, &notes);
  if (verb.rename) {
    for (const Record& record : renamed_by_subgenome(result, verb.least_probability, &notes))
      run.write_record(record);
  } else if (verb.by == "copy") {
    run.write_table(subgenome_table(result));
  } else {
    for (std::size_t i = 0; i < result.calls.size(); ++i)
      run.write_table(gene_table(result, i, i + 1), i == 0);
  }
  run.messages.notes(notes);
  return run.finish();
}

void describe_assign(Command& command, AssignVerb& verb) {
  command = {
      .name = "assign",
      .audience = Audience::biologists,
      .summary = "Give each gene its subgenome, with a probability",
      .details =
          "Copies are numbered in the order in which the tree lists a species' leaves. The gene "
          "trees may be unrooted, as for infer.",
      .example =
          "$ echo '(((A,X),(B,X)),O);' > species.nwk\n"
          "$ echo '(O,((g1_X,B),(A,g2_X)));' | mulfold assign --quiet --tree species.nwk --rename\n"
          "(O,((X_2,B),(A,X_1)));"};
  command.text("--tree", "FILE", verb.tree, "The species' multi-labeled tree or network")
      .is_required = true;
  command.choice("--by", "ROW", verb.by, {"gene", "copy"},
                 "What a row is; a copy's row has its relatives and its number of genes");
  command.flag("--rename", verb.rename, "Write the gene trees, with leaves such as Triticum_2");
  command.number("--min-probability", "P", verb.least_probability,
                 "With --rename, leave out the genes that are less sure");
  command.integer("--seed", "S", verb.options.seed, "Where the random numbers start (default 1)");
  verb.add_to(command);
  std::ranges::find(command.options, "--outgroup", &Option::names)->help =
      "Root the species' tree on these, if it looks unrooted";
}

const Registration assign_verb(5, describe_assign, run_assign);

}  // namespace
}  // namespace mulfold::cli
