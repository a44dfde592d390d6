#include "input_options.hpp"

#include <algorithm>
#include <utility>

namespace mulfold::cli {

void InputOptions::add_files_to(Command& command) {
  command.group = "Input";
  command.texts("FILE", "FILE", files, "Files or folders to read; none, or -, is standard input");
  command.flag("--skip-invalid", skip_invalid, "Report bad records and go on");
  command.integer("--max-record-size", "BYTES", read.max_record_size,
                  "Refuse a larger record (default 2^30)");
}

void InputOptions::add_naming_to(Command& command) {
  const auto set_species = [this](SpeciesRule rule) {
    if (read.species || read.guess_species)
      throw Error("give only one of --species, --map and --species-list");
    read.guess_species = !rule;
    read.species = std::move(rule);
  };
  command.value(
      "--species", "RULE",
      "Name each leaf by the first group of a pattern: '_([^_]+)$' turns g12_Oryza into "
      "Oryza. Or by a convention: suffix, prefix, before-at, copy-marks, nhx; auto finds one",
      [=](const std::string& rule) { set_species(rule == "auto" ? nullptr : species_rule(rule)); });
  command.value("--map", "FILE", "Name each leaf by a table of genes and species",
                [=, this](const std::string& path) {
                  set_species(species_from_table(Input::file(path), &table_notes));
                });
  command.value("--species-list", "FILE",
                "Name each leaf by the longest species in FILE that its name starts or ends with",
                [=, this](const std::string& path) {
                  set_species(read_species_list(Input::file(path), &table_notes));
                });
  command.flag("--keep-unmapped", read.keep_unmapped,
               "A leaf that --species, --map or --species-list misses keeps its name");
  command.value(
      "--taxa", "FILE",
      "Number the leaves as in FILE, one name on each line; it must list every leaf",
      [this](const std::string& path) { read.taxa = read_taxa(Input::file(path), &table_notes); });
}

void InputOptions::add_support_to(Command& command) {
  const auto flag = std::ranges::find(command.options, "--support", &Option::names);
  if (flag == command.options.end()) {
    command.text("--support", "KEY", read.support_key,
                 "The annotation or field that is the support, in place of the usual ones");
    return;
  }
  // The verb has a flag of that name, which keeps its meaning.
  flag->value_name = "[KEY]";
  flag->is_value_optional = true;
  flag->help += "; --support=KEY also names the annotation or field that holds them";
  flag->set = [this, raise = std::move(flag->set)](const std::string& key) {
    raise("");
    if (!key.empty()) read.support_key = key;
  };
}

void InputOptions::add_edits_to(Command& command) {
  command
      .value("--keep", "NAMES", "Prune all other leaves; a list with commas, or a file of names",
             [this](const std::string& names) {
               std::optional<LeafNames>& keep = read.selection.keep;
               (keep ? *keep : keep.emplace()).merge(names_in_list_or_file(names, &table_notes));
             })
      .is_repeatable = true;
  command
      .value("--drop", "NAMES", "Prune these leaves; those of the outgroup root the record first",
             [this](const std::string& names) {
               read.selection.drop.merge(names_in_list_or_file(names, &table_notes));
             })
      .is_repeatable = true;
  command
      .value("--outgroup", "NAME,...", "Root each record on the arc that sets these leaves apart",
             [this](const std::string& names) {
               for (const std::string& name : split_names(names)) read.outgroup.push_back(name);
             })
      .is_repeatable = true;
  command
      .value("--root", "RULE",
             "Root the records that --outgroup cannot, or all without it: ranked (at the first of "
             "its names that is there), midpoint, or duplications (where they are fewest)",
             [this](const std::string& rule) { read.root = root_rule_named(rule); })
      .choices = root_rule_names();
  command.number("--collapse-below", "X", read.collapse.below,
                 "Contract interior arcs whose support is below X");
  command.number("--collapse-shorter", "X", read.collapse.shorter,
                 "Contract interior arcs that are shorter than X");
}

void InputOptions::add_to(Command& command) {
  add_files_to(command);
  add_naming_to(command);
  add_support_to(command);
  add_edits_to(command);
  command.value("--burnin", "N", "Drop the first N records of each file, or a share such as 25%",
                [this](const std::string& text) { read.burnin = Burnin::parse(text); });
  command.flag("--tidy", read.tidy,
               "Suppress vertices with one parent and one child, and give each hybrid one child");
  command.flag("--forest", forest, "Join all records under one new root");
}

std::vector<std::string> take_outgroup_of_gene_trees(InputOptions& input) {
  if (input.forest) throw Error("--forest would leave only one gene tree");
  ReadOptions& read = input.read;
  // Rooting and pruning go by species, so the reader must find those first.
  read.guess_species |=
      !read.species && (read.root != RootRule::none || !read.selection.keeps_all());
  return read.root == RootRule::none ? std::exchange(read.outgroup, {}) : read.outgroup;
}

}  // namespace mulfold::cli
