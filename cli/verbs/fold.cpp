#include "mulfold/folding/fold.hpp"

#include "mulfold/folding/relaxed.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct FoldVerb : NetworkVerbOptions {
  StyleOption style;
  FoldOptions folding;
  std::optional<double> tolerance;
};

Exit run_fold(FoldVerb& verb) {
  verb.folding.style = verb.style.style();
  verb.input.read.expects_root = true;
  return run_changing_records(verb, [&](Record& record, Notes* notes) {
    Network input = std::move(record.network);
    record.network =
        verb.tolerance
            ? relaxed_fold(std::move(input), *verb.tolerance, verb.folding, notes).network
            : fold(std::move(input), verb.folding, notes);
  });
}

void describe_fold(Command& command, FoldVerb& verb) {
  command = {.name = "fold",
             .audience = Audience::biologists,
             .summary = "Turn each multi-labeled tree into a network",
             .details =
                 "Identical subtrees are merged into one, below a hybrid. A network gives the "
                 "folding of its unfolding.",
             .example = "$ echo '((A,B),((A,B),C));' | mulfold fold\n(((A,B))#H1,(#H1,C));"};
  verb.style.add_to(command);
  command.flag("--binary", verb.folding.binary,
               "Turn a hybrid with more than two parents into a chain of hybrids");
  command.flag(
      "--merge-siblings", verb.folding.merge_siblings,
      "Count identical sibling subtrees once: alleles or duplicated genes, not autopolyploidy");
  command.value("--relaxed", "T",
                "Also merge subtrees with the same names whose normalized cluster distance is at "
                "most T, keeping the better supported one",
                [&tolerance = verb.tolerance](const std::string& text) {
                  validate_tolerance(tolerance.emplace(parse_real(text)));
                });
  verb.add_to(command);
}

const Registration fold_verb(2, describe_fold, run_fold);

}  // namespace
}  // namespace mulfold::cli
