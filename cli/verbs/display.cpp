#include "mulfold/display/display.hpp"

#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct DisplayVerb : NetworkVerbOptions {
  DisplayOptions options;
};

Exit run_display(const DisplayVerb& verb) {
  Run run(verb);
  run.each_record([&](const Record& record, Result& result) {
    const auto write = [&](const Record& tree) { run.write_record(tree, result); };
    each_displayed_tree(record, write, verb.options, &result.notes);
  });
  return run.finish();
}

void describe_display(Command& command, DisplayVerb& verb) {
  command = {.name = "display",
             .audience = Audience::theorists,
             .summary = "Write the trees that each network displays",
             .details =
                 "Each hybrid keeps one parent, and lengths add up. Each topology comes once, and "
                 "the major tree first.",
             .example = "$ echo '((A,(B)#H1),(#H1,C));' | mulfold display\n((A,B),C);\n(A,(B,C));"};
  command.flag("--major", verb.options.major,
               "Write only the tree along the largest gammas; of equal ones, the first");
  command.integer("--max-size", "N", verb.options.max_size,
                  "Refuse a network whose trees take more than N vertices to list (default 1e8)");
  verb.add_to(command);
}

const Registration display_verb(16, describe_display, run_display);

}  // namespace
}  // namespace mulfold::cli
