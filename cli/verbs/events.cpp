#include "mulfold/events/events.hpp"

#include "one_record.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct EventsVerb : NetworkVerbOptions {
  std::string by = "event", on;
};

Exit run_events(EventsVerb& verb) {
  if (!verb.on.empty() && verb.by != "event") throw Error("--on writes a network, and no --by");
  verb.input.read.expects_root = true;
  verb.write.require_networks(!verb.on.empty(), "--on");
  Run run = verb.on.empty() ? Run(verb.run, verb.input) : Run(verb);
  EventTally tally;
  run.each_record([&](const Record& record, Result& result) {
    result.in_order =
        [&, weight = record.weight,
         history = (verb.by == "event" ? history_of : copies_of)(record.network, &result.notes)] {
          Notes notes;
          tally.add(history, weight, &notes);
          run.messages.notes(notes);
        };
  });
  if (verb.on.empty()) {
    run.write_table(verb.by == "event" ? table_of(tally.events()) : tally.species());
  } else {
    Notes notes;
    Record record = read_one(verb.on, verb.input.read, &notes);
    record.network = tally.shares_on(record.network, &notes);
    run.messages.notes(notes);
    run.write_record(record);
  }
  return run.finish();
}

void describe_events(Command& command, EventsVerb& verb) {
  command = {.name = "events",
             .audience = Audience::biologists,
             .summary = "List the hybrids, with their parents' relatives and support",
             .details =
                 "A multi-labeled tree is folded first. Of many records it lists each hybrid with "
                 "each set of relatives, and the support is their share of the records.",
             .example =
                 "$ echo '(((A,X)0.9,(B,X)0.8),O);' | mulfold events\n"
                 "taxa\tkind\tcopies\trelatives\tunsampled\tgamma\tsupport\trelatives_support\n"
                 "X\tallo\t2\tA;B\tno;no\tNA\t0.8\t0.8"};
  command.choice("--by", "ROW", verb.by, {"event", "species"},
                 "What a row is; a species' row has its copies and ploidy");
  command.text("--on", "FILE", verb.on,
               "Write the network in FILE, with those shares as the support at its hybrids");
  verb.add_to(command);
}

const Registration events_verb(4, describe_events, run_events);

}  // namespace
}  // namespace mulfold::cli
