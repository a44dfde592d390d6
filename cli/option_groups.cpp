#include "option_groups.hpp"

#include "mulfold/core/parallel.hpp"
#include "mulfold/io/json.hpp"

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

unsigned RunOptions::thread_count() const {
  constexpr std::uint64_t most = 1024;
  return threads == 0 ? available_threads() : static_cast<unsigned>(std::min(threads, most));
}

void InputOptions::add_files_to(Command& command) {
  command.group = "Input";
  command.texts("FILE", "FILE", files, "Files to read; none, or -, is standard input");
  command.flag("--skip-invalid", skip_invalid, "Report a bad record and go on");
  command.integer("--max-record-size", "BYTES", read.max_record_size,
                  "Refuse a larger record (default 2^30)");
}

void InputOptions::add_to(Command& command) {
  add_files_to(command);
  const auto set_species = [this](SpeciesRule (*make)(const std::string&)) {
    return [this, make](const std::string& text) {
      if (read.species) throw Error("give either --species or --map, not both");
      read.species = make(text);
    };
  };
  command.value("--species", "REGEX",
                "Name each leaf by the first group: '_([^_]+)$' turns g12_Oryza into Oryza",
                set_species(species_from_pattern));
  command.value("--map", "FILE", "Name each leaf by a table of genes and species",
                set_species(species_from_table));
  command.value("--taxa", "FILE",
                "Number the leaves as in FILE, one name on each line; it must list every leaf",
                [this](const std::string& path) { read.taxa = read_taxa(path); });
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
}

void WriteOptions::write(const Record& record, const RunOptions& run, std::string& out,
                         Notes& /*notes*/, std::span<const std::uint64_t> labels) const {
  const NewickOptions options{.lengths = !no_lengths, .labels = labels};
  if (run.json) {
    write_json(record, out, options);
  } else {
    write_newick(record.network, out, options);
  }
  out += '\n';
}

void NetworkVerbOptions::add_to(Command& command) {
  input.add_to(command);
  write.add_to(command);
  run.add_to(command);
}

void StyleOption::add_to(Command& command) {
  command.choice("--style", "STYLE", name, {"phylo", "quotient"},
                 "Huber and Moulton's folding, or the quotient of Moulton and Spillner");
}

}  // namespace mulfold::cli
