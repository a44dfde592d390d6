#include "mulfold/io/distinct.hpp"
#include "mulfold/io/json.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct UniqueVerb : NetworkVerbOptions {
  bool count = false;
};

// `line` is a record as it is written, with its line break.
std::string with_count(std::string line, std::uint64_t count, bool is_json) {
  if (!is_json) return std::to_string(count) + '\t' + line;
  JsonWriter::reopen(line).integer("count", count).close_line();
  return line;
}

Exit run_unique(UniqueVerb& verb) {
  verb.input.read.expects_root = true;
  const Format format = verb.write.writer(verb.run).format();
  if (verb.count && format != Format::newick && format != Format::json)
    throw Error("--count goes with Newick and JSON only");
  // With counts it is a table, and may be named as one.
  if (verb.count && verb.run.output.find(".tsv") != std::string::npos && format == Format::newick)
    verb.write.format = "newick";
  Run run(verb);
  DistinctNetworks topologies;
  std::vector<std::string> first_lines;
  run.each_record([&](Record record, Result& result) {
    auto sighting = topologies.look_at(record.network);
    result.in_order = [&, sighting = std::move(sighting), record = std::move(record)] {
      const std::size_t id = topologies.add(record.network, sighting);
      if (topologies.counts()[id] > 1) return;
      verb.count ? first_lines.push_back(run.text_of(record)) : run.write_record(record);
    };
  });
  for (std::size_t id = 0; id < first_lines.size(); ++id)
    run.write(with_count(first_lines[id], topologies.counts()[id], format == Format::json));
  return run.finish();
}

void describe_unique(Command& command, UniqueVerb& verb) {
  command = {
      .name = "unique",
      .summary = "Keep the first record of each topology",
      .details =
          "Records are compared by their whole canonical text, never by a hash alone. Lengths, "
          "support and interior names do not count. Memory follows the distinct records.",
      .example =
          "$ echo '((A,B),C); (A,(B,C)); (C,(B,A));' | mulfold unique --count\n"
          "2\t((A,B),C);\n1\t(A,(B,C));"};
  command.flag("--count", verb.count,
               "Put the number of records with that topology, and a tab, before each");
  verb.add_to(command);
}

const Registration unique_verb(31, describe_unique, run_unique);

}  // namespace
}  // namespace mulfold::cli
