#include "mulfold/generate/count.hpp"

#include <utility>

#include "family_options.hpp"
#include "mulfold/io/json.hpp"
#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct CountVerb {
  FamilyOptions what;
  bool by_enumeration = false;
  RunOptions run;
};

Exit run_count(const CountVerb& verb) {
  Pipeline pipeline(verb.run);
  Messages& messages = pipeline.messages();
  CountOptions options{verb.what.search, verb.by_enumeration, verb.run.thread_count()};
  Notes notes;
  options.search.progress = [&, shown = std::uint64_t{0}](std::uint64_t found,
                                                          double share) mutable {
    messages.notes(std::exchange(notes, {}));
    messages.advance(found - std::exchange(shown, found));
    messages.set_share_done(share);
  };
  const std::string number = count(verb.what.family(), options, &notes);
  std::string text;
  if (verb.run.json) {
    JsonObject(text, "count").text("kind", verb.what.kind).text("count", number).close();
  } else {
    text = number;
  }
  pipeline.write(text + '\n');
  return pipeline.finish();
}

Command count_command() {
  Command command{
      .name = "count",
      .summary = "Count MUL-trees or labelable networks exactly",
      .details =
          "multrees have no vertex with one child; networks are labelable and phylogenetic. A "
          "formula counts them, except for --class, --shard and binary networks, which are "
          "enumerated.",
      .example =
          "$ mulfold count networks --leaves 4 --interior 6\n1439164\n"
          "$ mulfold count networks --leaves 4 --binary --class tree-child\n4059"};
  auto verb = std::make_shared<CountVerb>();
  command.flag("--by-enumeration", verb->by_enumeration, "Use no formula");
  verb->what.add_to(command);
  verb->run.add_to(command);
  command.run = [verb] { return run_count(*verb); };
  return command;
}

const Registration count_verb(60, count_command);

}  // namespace
}  // namespace mulfold::cli
