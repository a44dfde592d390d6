#include "mulfold/io/canon.hpp"

#include "mulfold/io/json.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct CanonVerb {
  InputOptions input;
  RunOptions run;
  bool hash = false;
};

Exit run_canon(CanonVerb& verb) {
  verb.input.read.expects_root = true;
  return run_on_records(verb.input, verb.run, [&](const Record& record, Result& result) {
    const Canon form = canon(record.network, &result.notes);
    if (verb.run.json) {
      JsonWriter object(result.text, "canon");
      object.integer("record", record.number);
      if (!record.name.empty()) object.text("name", record.name);
      if (!verb.hash) object.text("canon", form.text);
      object.text("hash", form.fingerprint()).boolean("frozen", form.is_frozen).close();
    } else if (verb.hash) {
      result.text += form.fingerprint();
    } else {
      result.text += form.text;
    }
    result.text += '\n';
  });
}

void describe_canon(Command& command, CanonVerb& verb) {
  command = {
      .name = "canon",
      .audience = Audience::developers,
      .summary = "Write text that is equal exactly for isomorphic records",
      .details =
          "The text is extended Newick with children in a canonical order, and without lengths, "
          "support or interior names. It exists for every network, labelable or not.",
      .example = "$ echo '((C,#H7),((B,A)#H7,D):0.5);' | mulfold canon\n((C,(A,B)#H1),(D,#H1));"};
  command.flag("--hash", verb.hash, "Write a fingerprint of the text: 32 hex digits");
  verb.input.add_to(command);
  verb.run.add_to(command);
}

const Registration canon_verb(32, describe_canon, run_canon);

}  // namespace
}  // namespace mulfold::cli
