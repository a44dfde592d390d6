#include "mulfold/io/distance_writer.hpp"
#include "mulfold/io/npy.hpp"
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

Comparison read_comparison(const CompareVerb& verb, Run& run, Notes& notes) {
  const CompareOptions options{metric_named(verb.metric), verb.normalize, verb.run.thread_count()};
  const std::vector<std::string>& files = verb.input.files;
  if (files.size() < 2) return Comparison(run.all_records(), options, &notes);
  const std::vector<Record> rows = run.all_records({files[0]});
  return {rows, run.all_records({files[1]}), options, &notes};
}

Exit run_compare(CompareVerb& verb) {
  verb.input.read.expects_root = true;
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

  Run run(verb.run, verb.input);
  Notes notes;
  const Comparison comparison = read_comparison(verb, run, notes);
  run.messages.notes(notes);
  std::size_t rows_done = 0;
  write_distances(comparison, output, [&](std::string_view bytes, std::size_t rows) {
    run.write(bytes);
    run.messages.set_share_done(rows_done += rows, comparison.row_count());
  });
  return run.finish();
}

void describe_compare(Command& command, CompareVerb& verb) {
  command = {
      .name = "compare",
      .audience = Audience::developers,
      .summary = "Write the distances between trees or networks",
      .details =
          "One file gives all its pairs; two give the records of the first against those of the "
          "second. Distances are not halved. The matrix is TSV, or a NumPy array with -o FILE.npy.",
      .example =
          "$ echo '((A,B),C); ((A,C),B);' | mulfold compare\nrecord\t1\t2\n1\t0\t4\n2\t4\t0"};
  std::string summaries;
  for (const std::string& name : metric_names())
    summaries.append(summaries.empty() ? "" : "; ").append(metric_summary(metric_named(name)));
  command.choice("--metric", "METRIC", verb.metric, metric_names(),
                 "What vertices are matched by (" + summaries + ')');
  command.flag("--normalize", verb.normalize,
               "Divide by the two records' sizes, which gives 0 to 1");
  command.integer("--nearest", "K", verb.nearest,
                  "List the K nearest to each record, not the matrix");
  verb.input.add_to(command);
  verb.run.add_to(command);
}

const Registration compare_verb(36, describe_compare, run_compare);

}  // namespace
}  // namespace mulfold::cli
