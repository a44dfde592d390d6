#include "mulfold/generate/count.hpp"

#include <utility>

#include "mulfold/io/json.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct CountVerb {
  FamilyOptions what;
  bool by_enumeration = false;
  RunOptions run;
};

Exit run_count(const CountVerb& verb) {
  Run run(verb.run);
  Messages& messages = run.messages;
  CountOptions options{verb.what.search, verb.by_enumeration, verb.run.thread_count()};
  Notes notes;
  options.search.progress = [&, shown = std::uint64_t{0}](std::uint64_t found,
                                                          double share) mutable {
    messages.notes(std::exchange(notes, {}));
    messages.advance(found - std::exchange(shown, found));
    messages.set_share_done(share);
  };
  const std::string number = count(verb.what.family(), options, &notes);
  messages.notes(notes);
  std::string text = verb.run.json ? "" : number + '\n';
  if (verb.run.json)
    JsonWriter(text, "count").text("kind", verb.what.kind).text("count", number).close_line();
  run.write(text);
  return run.finish();
}

void describe_count(Command& command, CountVerb& verb) {
  command = {
      .name = "count",
      .audience = Audience::theorists,
      .summary = "Count MUL-trees, their forests or labelable networks exactly",
      .details =
          "multrees have no vertex with one child, and forests are multisets of them; networks are "
          "labelable and phylogenetic. Recurrences count them, also binary networks that are "
          "tree-child, orchard or stack-free. Other classes, and shards, are enumerated.",
      .example =
          "$ mulfold count networks --leaves 4 --interior 6\n1439164\n"
          "$ mulfold count networks --leaves 4 --binary --class tree-child\n4059"};
  command.flag("--by-enumeration", verb.by_enumeration, "Use no recurrence");
  verb.what.add_to(command);
  verb.run.add_to(command);
}

const Registration count_verb(12, describe_count, run_count);

}  // namespace
}  // namespace mulfold::cli
