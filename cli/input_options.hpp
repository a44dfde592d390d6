#pragma once

#include <string>
#include <vector>

#include "command.hpp"
#include "mulfold/io/reader.hpp"

namespace mulfold::cli {

/// Every verb that reads trees or networks takes these.
struct InputOptions {
  std::vector<std::string> files;
  ReadOptions read;
  bool forest = false;
  bool skip_invalid = false;
  /// From reading tables such as `--map`.
  Notes table_notes;

  void add_to(Command& command);
  /// Only what also applies to lines of text: the files and `--skip-invalid`.
  void add_files_to(Command& command);

 private:
  void add_naming_to(Command& command);
  void add_support_to(Command& command);
  void add_edits_to(Command& command);
};

/// For verbs that root gene trees themselves: there the outgroup is for the species' tree, and for
/// the inputs only with `--root`.
[[nodiscard]] std::vector<std::string> take_outgroup_of_gene_trees(InputOptions& input);

}  // namespace mulfold::cli
