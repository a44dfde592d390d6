#include "option_groups.hpp"

#include <filesystem>

#include "mulfold/core/parallel.hpp"
#include "mulfold/io/file_writer.hpp"
#include "mulfold/system/path.hpp"

namespace mulfold::cli {

void RunOptions::add_to(Command& command) {
  verb = command.name;
  command.group = "Output";
  command.text(
      "-o,--output", "FILE", output,
      "Write to FILE, which changes only if the whole run succeeds; FILE.gz is compressed");
  command.flag("--json", json, "Write JSON Lines");
  command.integer(
      "--threads", "N", threads,
      "Use N threads (default: one for each processor); the output is the same for any N");
  command.flag("--quiet", quiet, "Show no progress and no hints");
}

unsigned RunOptions::thread_count() const { return mulfold::thread_count(threads); }

void WriteOptions::add_to(Command& command) {
  command.group = "Output";
  command.choice("--to", "FORMAT", format, format_names(), "The format to write (default newick)");
  command.flag("--no-lengths", no_lengths, "Leave out arc lengths");
  command.choice("--for", "PROGRAM", program, program_names(),
                 "Write what that program can open, and say what had to change");
}

Writer WriteOptions::writer(const RunOptions& run) const {
  const Format named = format.empty() ? Format::newick : format_named(format);
  if (run.json && named != Format::newick && named != Format::json)
    throw Error("--json contradicts --to " + format);
  if (run.json && !program.empty())
    throw Error("--json contradicts --for, which applies to Newick and NEXUS only");
  return Writer(run.json ? Format::json : named,
                program.empty() ? Program::any : program_named(program), !no_lengths,
                run.thread_count());
}

void WriteOptions::require_networks(bool has_option, const std::string& option) const {
  if (!has_option && (no_lengths || !format.empty() || !program.empty()))
    throw Error("--to, --for and --no-lengths are for networks, and go with " + option);
}

void NetworkVerbOptions::add_to(Command& command) {
  input.add_to(command);
  write.add_to(command);
  run.add_to(command);
}

void add_order_option(Command& command, std::optional<Ordering>& order, std::string help) {
  const auto set = [&order](const std::string& name) { order = Ordering::named(name); };
  command.value("--order", "ORDER", std::move(help), set).choices = Ordering::names();
}

void StyleOption::add_to(Command& command) {
  command.choice("--style", "STYLE", name, style_names(),
                 "Huber and Moulton's folding, or the quotient of Moulton and Spillner");
}

std::vector<std::string> entries_of(const std::string& text) {
  std::vector<std::string> entries;
  std::size_t start = 0;
  // A comma before the `=` is part of the name.
  for (std::size_t comma = 0; (comma = text.find(',', text.find('=', start))) != std::string::npos;
       start = comma + 1)
    entries.push_back(text.substr(start, comma - start));
  entries.push_back(text.substr(start));
  std::error_code unknown;
  return std::filesystem::exists(os::to_path(text), unknown) ? std::vector{text} : entries;
}

std::string all_class_names() {
  std::vector<std::string> names;
  for (const NetworkClass each : all_network_classes()) names.emplace_back(class_name(each));
  return listed(names);
}

Option& add_class_option(Command& command, std::vector<NetworkClass>& classes,
                         const std::string& help) {
  Option& option = command.value("--class", "A,B", help + ": " + all_class_names(),
                                 [&classes](const std::string& names) {
                                   for (const NetworkClass each : classes_named(names)) {
                                     classes.push_back(each);
                                   }
                                 });
  option.is_repeatable = true;
  return option;
}

void FamilyOptions::add_to(Command& command) {
  command.choice("KIND", "KIND", kind, {"multrees", "networks", "forests"}, "What to go through")
      .is_required = true;
  command.integer("--leaves", "N", networks.leaves, "The number of leaves").is_required = true;
  command.flag("--binary", networks.binary, "Only binary ones");
  command.value("--shard", "I/N",
                "Only part I of N even parts that share nothing; I is from 1 to N",
                [this](const std::string& text) { search.shard = Shard::parse(text); });
  command.flag("--force", search.force, "Start even a run that could never finish");
  command.group = "For multrees and forests";
  command.integer("--labels", "N", labels, "Leaves are named from 1 to N");
  command.flag("--all-labels", all_labels, "Every label occurs");
  command.group = "For networks";
  command.integer("--interior", "K", networks.interior, "The number of interior vertices");
  command.integer("--reticulations", "R", networks.reticulations,
                  "With --binary, the number of hybrids; tree-child networks may go without");
  add_class_option(command, networks.classes, "Only those in all of these classes");
}

}  // namespace mulfold::cli
