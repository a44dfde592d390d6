#include "mulfold/compare/distance_writer.hpp"
#include "mulfold/io/npy.hpp"
#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct CompareVerb {
  InputOptions input;
  RunOptions run;
  std::string metric = "nested";
  bool normalize = false;
  std::optional<std::uint64_t> nearest;
};

Comparison read_comparison(const CompareVerb& verb, Pipeline& pipeline, Notes& notes) {
  const CompareOptions options{metric_named(verb.metric), verb.normalize};
  const std::vector<std::string>& files = verb.input.files;
  if (files.size() < 2) return Comparison(pipeline.all_records(verb.input), options, &notes);
  InputOptions side = verb.input;
  side.files = {files[0]};
  const std::vector<Record> rows = pipeline.all_records(side);
  side.files = {files[1]};
  return {rows, pipeline.all_records(side), options, &notes};
}

Exit run_compare(const CompareVerb& verb) {
  const std::vector<std::string>& files = verb.input.files;
  if (files.size() > 2) {
    throw Error("compare takes one file or two; for all pairs of several, join them with convert");
  }
  if (files.size() == 2 && files[0] == "-" && files[1] == "-") {
    throw Error("only one of the two files can be standard input");
  }
  DistanceOutput output{.nearest = verb.nearest, .threads = verb.run.thread_count()};
  if (is_npy_path(verb.run.output)) output.format = DistanceFormat::npy;
  if (verb.run.json && output.format == DistanceFormat::npy)
    throw Error("give either --json or a .npy file, not both");
  if (verb.run.json) output.format = DistanceFormat::json;
  output.validate();

  Pipeline pipeline(verb.run);
  Notes notes;
  const Comparison comparison = read_comparison(verb, pipeline, notes);
  pipeline.messages().notes(notes);
  std::size_t rows_done = 0;
  write_distances(comparison, output, [&](std::string_view bytes, std::size_t rows) {
    pipeline.write(bytes);
    if (rows == 0) return;
    rows_done += rows;
    pipeline.messages().set_share_done(static_cast<double>(rows_done) /
                                       static_cast<double>(comparison.row_count()));
  });
  return pipeline.finish();
}

Command compare_command() {
  Command command{
      .name = "compare",
      .summary = "Write the distances between trees or networks",
      .details =
          "One file gives all its pairs; two give the records of the first against those of the "
          "second. Distances are not halved. The matrix is TSV, or a NumPy array with -o FILE.npy.",
      .example =
          "$ echo '((A,B),C); ((A,C),B);' | mulfold compare\nrecord\t1\t2\n1\t0\t4\n2\t4\t0"};
  auto verb = std::make_shared<CompareVerb>();
  command.choice("--metric", "METRIC", verb->metric, metric_names(),
                 "What vertices are matched by: all that is below them, their numbers of paths to "
                 "each name, or their leaves");
  command.flag("--normalize", verb->normalize,
               "Divide by the two records' sizes, which gives 0 to 1");
  command.integer("--nearest", "K", verb->nearest,
                  "List the K nearest to each record, not the matrix");
  verb->input.add_to(command);
  verb->run.add_to(command);
  command.run = [verb] { return run_compare(*verb); };
  return command;
}

const Registration compare_verb(50, compare_command);

}  // namespace
}  // namespace mulfold::cli
