#include "mulfold/folding/fold.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct UnfoldVerb : NetworkVerbOptions {
  StyleOption style;
  UnfoldOptions unfolding;
};

Exit run_unfold(UnfoldVerb& verb) {
  verb.unfolding.style = verb.style.style();
  return run_changing_records(verb, [&](Record& record, Notes* notes) {
    record.network = unfold(record.network, verb.unfolding, notes);
  });
}

void describe_unfold(Command& command, UnfoldVerb& verb) {
  command = {.name = "unfold",
             .audience = Audience::theorists,
             .summary = "Turn each network into a multi-labeled tree",
             .details =
                 "The tree has one vertex for each path from the root. The phylo style then "
                 "suppresses vertices with one child.",
             .example = "$ echo '(((A,B))#H1,(#H1,C));' | mulfold unfold\n((A,B),((A,B),C));"};
  verb.style.add_to(command);
  command.integer("--max-size", "N", verb.unfolding.max_size,
                  "Refuse a tree with more than N vertices (default 1e8)");
  verb.add_to(command);
}

const Registration unfold_verb(15, describe_unfold, run_unfold);

}  // namespace
}  // namespace mulfold::cli
