#include "mulfold/labeling/fold.hpp"
#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct UnfoldVerb : NetworkVerbOptions {
  StyleOption style;
  UnfoldOptions unfolding;
};

Exit run_unfold(UnfoldVerb& verb) {
  verb.unfolding.style = verb.style.style();
  return run_on_records(verb.input, verb.run, [&](Record record, Result& result) {
    record.network = unfold(record.network, verb.unfolding, &result.notes);
    verb.write.write(record, verb.run, result.text, result.notes);
  });
}

Command unfold_command() {
  Command command{.name = "unfold",
                  .summary = "Turn each network into a multi-labeled tree",
                  .details =
                      "The tree has one vertex for each path from the root. The phylo style then "
                      "suppresses vertices with one child.",
                  .example = "$ echo '(((A,B))#H1,(#H1,C));' | mulfold unfold\n((A,B),((A,B),C));"};
  auto verb = std::make_shared<UnfoldVerb>();
  verb->style.add_to(command);
  command.integer("--max-size", "N", verb->unfolding.max_size,
                  "Refuse a tree with more than N vertices (default 1e8)");
  verb->add_to(command);
  command.run = [verb] { return run_unfold(*verb); };
  return command;
}

const Registration unfold_verb(11, unfold_command);

}  // namespace
}  // namespace mulfold::cli
