#include "mulfold/infer/infer.hpp"

#include "mulfold/io/json.hpp"
#include "mulfold/report/report.hpp"
#include "one_record.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct InferVerb : NetworkVerbOptions {
  InferOptions options;
  std::string report_folder;
};

Exit run_infer(InferVerb& verb) {
  InferOptions& options = verb.options;
  ReadOptions& read = verb.input.read;
  options.outgroup = take_outgroup_of_gene_trees(verb.input);
  options.guess_species = !read.species && !read.guess_species;
  options.threads = verb.run.thread_count();
  read.keeps_genes = !verb.report_folder.empty();
  Run run(verb);
  std::optional<Report> report;
  if (read.keeps_genes) report.emplace(verb.report_folder);
  ReportOptions reporting{command_line(), verb.input.table_notes, {}, options.threads};
  if (report) run.transcript = &reporting.reading;
  std::vector<Record> records = run.all_records(), genes = report ? records : std::vector<Record>();
  run.messages.set_share_done(0);
  options.progress = [&](double share) { run.messages.set_share_done(share); };
  const Inference result = infer(std::move(records), options, &reporting.inferring);
  run.messages.notes(reporting.inferring);
  if (report) {
    Notes notes;
    report->write(result, std::move(genes), reporting, &notes);
    run.messages.notes(notes);
  }
  if (verb.run.json) {
    std::string text;
    write_inference_json(result, text);
    run.write(text + '\n');
  } else {
    Record record{result.tree};
    // Newick has no mark, and the notes already say if nothing fixed the root.
    if (verb.write.writer(verb.run).format() != Format::newick) record.rooted = result.is_rooted;
    run.write_record(record);
  }
  return run.finish();
}

void describe_infer(Command& command, InferVerb& verb) {
  command = {
      .name = "infer",
      .audience = Audience::biologists,
      .summary = "Infer the species' multi-labeled tree from gene trees",
      .details =
          "It finds the species in the gene names, and their numbers of copies. The gene trees may "
          "be unrooted, and have lost, duplicated and misplaced genes. Pipe the result into fold "
          "to get the network, or give --report for a figure and tables.",
      .example =
          "$ echo '(((A,X),(B,X)),O);' | mulfold sample genetrees -n 200 --loss 0.1 > genes.nwk\n"
          "$ mulfold infer genes.nwk --outgroup O\n"
          "mulfold: note: 200 gene trees; copies: X=2, and 1 of 3 other species\n"
          "mulfold: note: hybrid: X, with support 0.98; closest to (A) and to (B), with support "
          "0.98\n(((A,X)0.976,(B,X)0.976)0.976,O);"};
  InferOptions& options = verb.options;
  Notes* const notes = &verb.input.table_notes;
  command
      .value("--copies", "NAME=K",
             "NAME has K leaves; 0 leaves it out. List several with commas, or name a file of such "
             "lines",
             [&options, notes](const std::string& text) {
               for (const std::string& entry : entries_of(text))
                 read_copies(entry, options.copies, notes);
             })
      .is_repeatable = true;
  command
      .value("--ploidy", "NAME=X", "The same by ploidy: 4 or 4x is a tetraploid, with two leaves",
             [&options, notes](const std::string& text) {
               for (const std::string& entry : entries_of(text))
                 read_ploidy(entry, options.ploidy, notes);
             })
      .is_repeatable = true;
  command.value("--species-tree", "FILE", "Known relationships of some species that have one copy",
                [&options, notes](const std::string& path) {
                  options.species_tree = read_one(path, {}, notes);
                });
  command.integer("--replicates", "N", options.replicates,
                  "Get support from N random halves of the genes (default 20)");
  command.integer("--seed", "S", options.seed, "Where the random numbers start (default 1)");
  command.text("--report", "FOLDER", verb.report_folder,
               "Also write trees, tables, a figure and a page that explains them");
  verb.add_to(command);
  for (Option& option : command.options) {
    if (option.names == "--outgroup")
      option.help = "Root the result on these species; a gene tree need not hold them";
  }
}

const Registration infer_verb(1, describe_infer, run_infer);

}  // namespace
}  // namespace mulfold::cli
