#include "class_option.hpp"
#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct FilterVerb : NetworkVerbOptions {
  std::vector<NetworkClass> classes;
  bool invert = false;
};

Exit run_filter(const FilterVerb& verb) {
  return run_on_records(verb.input, verb.run, [&](const Record& record, Result& result) {
    if (is_in_all(record.network, verb.classes) == verb.invert) return;
    verb.write.write(record, verb.run, result.text, result.notes);
  });
}

Command filter_command() {
  Command command{.name = "filter",
                  .summary = "Keep the records that are in some classes",
                  .details = "'mulfold check --class' says why a record is not.",
                  .example =
                      "$ echo '((A,B),C); ((A,(B)#H1),(#H1,C));' | mulfold filter --class tree "
                      "--not\n((A,(B)#H1),(#H1,C));"};
  auto verb = std::make_shared<FilterVerb>();
  add_class_option(command, verb->classes, "A record must be in all of these").is_required = true;
  command.flag("--not", verb->invert, "Keep the other records: those that miss a class");
  verb->add_to(command);
  command.run = [verb] { return run_filter(*verb); };
  return command;
}

const Registration filter_verb(41, filter_command);

}  // namespace
}  // namespace mulfold::cli
