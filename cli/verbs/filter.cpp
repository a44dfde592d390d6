#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct FilterVerb : NetworkVerbOptions {
  std::vector<NetworkClass> classes;
  bool invert = false;
};

Exit run_filter(const FilterVerb& verb) {
  Run run(verb);
  run.each_record([&](const Record& record, Result& result) {
    if (is_in_all(record.network, verb.classes) != verb.invert) run.write_record(record, result);
  });
  return run.finish();
}

void describe_filter(Command& command, FilterVerb& verb) {
  command = {.name = "filter",
             .audience = Audience::theorists,
             .summary = "Keep the records that are in some classes",
             .details = "'mulfold check --class' says why a record is not.",
             .example =
                 "$ echo '((A,B),C); ((A,(B)#H1),(#H1,C));' | mulfold filter --class tree "
                 "--not\n((A,(B)#H1),(#H1,C));"};
  add_class_option(command, verb.classes, "A record must be in all of these").is_required = true;
  command.flag("--not", verb.invert, "Keep the other records: those that miss a class");
  verb.add_to(command);
}

const Registration filter_verb(11, describe_filter, run_filter);

}  // namespace
}  // namespace mulfold::cli
