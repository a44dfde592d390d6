#include "option_groups.hpp"

#include "mulfold/core/parallel.hpp"

namespace mulfold::cli {

void RunOptions::add_to(Command& command) {
  verb = command.name;
  command.group = "Output";
  command.text("-o,--output", "FILE", output,
               "Write to FILE, which changes only if the whole run succeeds");
  command.flag("--json", json, "Write JSON Lines");
  command.integer(
      "--threads", "N", threads,
      "Use N threads (default: one for each processor); the output is the same for any N");
  command.flag("--quiet", quiet, "Show no progress and no hints");
}

unsigned RunOptions::thread_count() const { return mulfold::thread_count(threads); }

void InputOptions::add_files_to(Command& command) {
  command.group = "Input";
  command.texts("FILE", "FILE", files, "Files to read; none, or -, is standard input");
  command.flag("--skip-invalid", skip_invalid, "Report a bad record and go on");
  command.integer("--max-record-size", "BYTES", read.max_record_size,
                  "Refuse a larger record (default 2^30)");
}

void InputOptions::add_to(Command& command) {
  add_files_to(command);
  const auto set_species = [this](SpeciesRule rule) {
    if (read.species) throw Error("give either --species or --map, not both");
    read.species = std::move(rule);
  };
  command.value("--species", "RULE",
                "Name each leaf by the first group of a pattern: '_([^_]+)$' turns g12_Oryza into "
                "Oryza. Or by a "
                "convention: suffix, prefix, before-at, copy-marks, nhx",
                [=](const std::string& rule) { set_species(species_rule(rule)); });
  command.value("--map", "FILE", "Name each leaf by a table of genes and species",
                [=, this](const std::string& path) {
                  set_species(species_from_table(Input::file(path), &table_notes));
                });
  command.value(
      "--taxa", "FILE",
      "Number the leaves as in FILE, one name on each line; it must list every leaf",
      [this](const std::string& path) { read.taxa = read_taxa(Input::file(path), &table_notes); });
  command
      .value("--outgroup", "NAME,...", "Root each record on the arc that sets these leaves apart",
             [this](const std::string& names) {
               for (const std::string& name : split_names(names)) read.outgroup.push_back(name);
             })
      .is_repeatable = true;
  command.value("--burnin", "N", "Drop the first N records of each file, or a share such as 25%",
                [this](const std::string& text) { read.burnin = Burnin::parse(text); });
  command.flag("--tidy", read.tidy,
               "Suppress vertices with one parent and one child, and give each hybrid one child");
  command.flag("--forest", forest, "Join all records under one new root");
}

std::vector<Input> InputOptions::inputs() const {
  if (files.empty()) return {Input::file("-")};
  std::vector<Input> result;
  result.reserve(files.size());
  for (const std::string& file : files) result.push_back(Input::file(file));
  return result;
}

void WriteOptions::add_to(Command& command) {
  command.group = "Output";
  command.flag("--no-lengths", no_lengths, "Leave out arc lengths");
  command.choice("--for", "PROGRAM", program, program_names(),
                 "Write what that program can open, and say what had to change");
}

Writer WriteOptions::writer(const RunOptions& run) const {
  if (run.json && format != "newick" && format != "json")
    throw Error("--json contradicts --to " + format);
  const Format chosen = run.json             ? Format::json
                        : format == "newick" ? Format::newick
                                             : format_named(format);
  return Writer(chosen, program.empty() ? Program::any : program_named(program), !no_lengths);
}

void WriteOptions::write(const Record& record, const RunOptions& run, std::string& out,
                         Notes& notes, std::span<const std::uint64_t> labels) const {
  writer(run).write(record, out, &notes, labels);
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

}  // namespace mulfold::cli
