#include "mulfold/folding/label.hpp"

#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct LabelVerb : NetworkVerbOptions {
  std::string order = "antilex";
  bool renumber = false;
};

Exit run_label(const LabelVerb& verb) {
  const LabelOptions options{Ordering::named(verb.order), verb.input.read.taxa, verb.renumber};
  Run run(verb);
  run.each_record([&](const Record& record, Result& result) {
    run.write_record(record, result, label(record.network, options));
  });
  return run.finish();
}

void describe_label(Command& command, LabelVerb& verb) {
  command = {.name = "label",
             .audience = Audience::theorists,
             .summary = "Name each interior vertex by its label from Algorithm 1",
             .details =
                 "Two vertices get one label exactly when the same tree unfolds below them. "
                 "Leaves named by positive "
                 "integers are their own labels; otherwise the names, sorted bytewise, get "
                 "1..n. Labels replace "
                 "interior names.",
             .example = "$ echo '((1,2),((2,1),3));' | mulfold label\n((1,2)4,((2,1)4,3)5)6;"};
  command.choice("--order", "ORDER", verb.order, Ordering::names(), "Which block is labeled first");
  command.flag("--renumber", verb.renumber, "Close gaps among the leaves' labels");
  verb.add_to(command);
}

const Registration label_verb(14, describe_label, run_label);

}  // namespace
}  // namespace mulfold::cli
