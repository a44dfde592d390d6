#include "family_options.hpp"

#include "class_option.hpp"

namespace mulfold::cli {

void FamilyOptions::add_to(Command& command) {
  command.choice("KIND", "KIND", kind, {"multrees", "networks"}, "What to go through").is_required =
      true;
  command.integer("--leaves", "N", networks.leaves, "The number of leaves").is_required = true;
  command.flag("--binary", networks.binary, "Only binary ones");
  command.value("--shard", "I/N",
                "Only part I of N even parts that share nothing; I is from 1 to N",
                [this](const std::string& text) { search.shard = Shard::parse(text); });
  command.flag("--force", search.force, "Start even a run that could never finish");
  command.group = "For multrees";
  command.integer("--labels", "N", labels, "Leaves are named from 1 to N");
  command.flag("--all-labels", all_labels, "Every label occurs");
  command.group = "For networks";
  command.integer("--interior", "K", networks.interior, "The number of interior vertices");
  command.integer("--reticulations", "R", networks.reticulations,
                  "With --binary, the number of hybrids; tree-child networks may go without");
  add_class_option(command, networks.classes, "Only those in all of these classes");
}

}  // namespace mulfold::cli
