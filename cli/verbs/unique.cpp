#include "mulfold/io/canon.hpp"
#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct UniqueVerb : NetworkVerbOptions {
  bool count = false;
};

// `line` is a record as it is written, with its line break.
std::string with_count(std::string_view line, std::uint64_t count, bool is_json) {
  if (!is_json) return (std::to_string(count) + '\t').append(line);
  return std::string(line.substr(0, line.rfind('}'))) + R"(,"count":)" + std::to_string(count) +
         "}\n";
}

Exit run_unique(const UniqueVerb& verb) {
  Pipeline pipeline(verb.run);
  IsomorphismClasses classes;
  std::vector<std::string> first_lines;
  pipeline.each_record(verb.input, [&](const Record& record, Result& result) {
    std::string line;
    verb.write.write(record, verb.run, line, result.notes);
    result.in_order = [&, form = canon(record.network), line = std::move(line)] {
      if (const std::size_t id = classes.add(form); classes.counts()[id] > 1) return;
      if (verb.count) {
        first_lines.push_back(line);
      } else {
        pipeline.write(line);
      }
    };
  });
  for (std::size_t id = 0; id < first_lines.size(); ++id) {
    pipeline.write(with_count(first_lines[id], classes.counts()[id], verb.run.json));
  }
  return pipeline.finish();
}

Command unique_command() {
  Command command{
      .name = "unique",
      .summary = "Keep the first record of each isomorphism class",
      .details =
          "Records are compared by their whole canonical text, never by a hash alone. Lengths, "
          "support and interior names do not count. Memory follows the distinct records.",
      .example =
          "$ echo '((A,B),C); (A,(B,C)); (C,(B,A));' | mulfold unique --count\n"
          "2\t((A,B),C);\n1\t(A,(B,C));"};
  auto verb = std::make_shared<UniqueVerb>();
  command.flag("--count", verb->count,
               "Put the number of records in the class, and a tab, before each");
  verb->add_to(command);
  command.run = [verb] { return run_unique(*verb); };
  return command;
}

const Registration unique_verb(31, unique_command);

}  // namespace
}  // namespace mulfold::cli
