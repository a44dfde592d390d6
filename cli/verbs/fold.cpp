#include "mulfold/labeling/fold.hpp"

#include "mulfold/compare/relaxed.hpp"
#include "pipeline.hpp"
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
  return run_on_records(verb.input, verb.run, [&](Record record, Result& result) {
    Network input = std::move(record.network);
    record.network =
        verb.tolerance
            ? relaxed_fold(std::move(input), *verb.tolerance, verb.folding, &result.notes).network
            : fold(std::move(input), verb.folding, &result.notes);
    verb.write.write(record, verb.run, result.text, result.notes);
  });
}

Command fold_command() {
  Command command{.name = "fold",
                  .summary = "Turn each multi-labeled tree into a network",
                  .details =
                      "Identical subtrees are merged into one, below a hybrid. A network gives the "
                      "folding of its unfolding.",
                  .example = "$ echo '((A,B),((A,B),C));' | mulfold fold\n(((A,B))#H1,(#H1,C));"};
  auto verb = std::make_shared<FoldVerb>();
  verb->style.add_to(command);
  command.flag("--binary", verb->folding.binary,
               "Turn a hybrid with more than two parents into a chain of hybrids");
  command.flag(
      "--merge-siblings", verb->folding.merge_siblings,
      "Count identical sibling subtrees once: alleles or duplicated genes, not autopolyploidy");
  command.value("--relaxed", "T",
                "Also merge subtrees with the same names whose normalized cluster distance is at "
                "most T, keeping the better supported one",
                [&tolerance = verb->tolerance](const std::string& text) {
                  validate_tolerance(tolerance.emplace(parse_real(text)));
                });
  verb->add_to(command);
  command.run = [verb] { return run_fold(*verb); };
  return command;
}

const Registration fold_verb(10, fold_command);

}  // namespace
}  // namespace mulfold::cli
