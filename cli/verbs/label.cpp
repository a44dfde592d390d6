#include "mulfold/labeling/label.hpp"

#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct LabelVerb : NetworkVerbOptions {
  std::string order = "antilex";
  bool renumber = false;
};

Exit run_label(const LabelVerb& verb) {
  const LabelOptions options{Ordering::named(verb.order), verb.input.read.taxa, verb.renumber};
  return run_on_records(verb.input, verb.run, [&](const Record& record, Result& result) {
    verb.write.write(record, verb.run, result.text, result.notes, label(record.network, options));
  });
}

Command label_command() {
  Command command{.name = "label",
                  .summary = "Name each interior vertex by its label from Algorithm 1",
                  .details =
                      "Two vertices get one label exactly when the same tree unfolds below them. "
                      "Leaves named by positive "
                      "integers are their own labels; otherwise the names, sorted bytewise, get "
                      "1..n. Labels replace "
                      "interior names.",
                  .example = "$ echo '((1,2),((2,1),3));' | mulfold label\n((1,2)4,((2,1)4,3)5)6;"};
  auto verb = std::make_shared<LabelVerb>();
  command.choice("--order", "ORDER", verb->order, Ordering::names(),
                 "Which block is labeled first");
  command.flag("--renumber", verb->renumber, "Close gaps among the leaves' labels");
  verb->add_to(command);
  command.run = [verb] { return run_label(*verb); };
  return command;
}

const Registration label_verb(12, label_command);

}  // namespace
}  // namespace mulfold::cli
