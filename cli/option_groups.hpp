#pragma once

#include <string>
#include <vector>

#include "command.hpp"
#include "mulfold/io/reader.hpp"
#include "mulfold/io/writer.hpp"
#include "mulfold/labeling/fold.hpp"
#include "mulfold/labeling/ordering.hpp"

// Options that several verbs share.

namespace mulfold::cli {

/// Every verb takes these.
struct RunOptions {
  std::string verb;
  std::string output;
  bool json = false;
  bool quiet = false;
  /// 0 is one for each processor.
  std::uint64_t threads = 0;

  void add_to(Command& command);
  [[nodiscard]] unsigned thread_count() const;
};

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
  /// Standard input if no file is named.
  [[nodiscard]] std::vector<Input> inputs() const;
};

/// Every verb that writes networks takes these.
struct WriteOptions {
  bool no_lengths = false;
  std::string format = "newick";
  std::string program;

  void add_to(Command& command);
  [[nodiscard]] Writer writer(const RunOptions& run) const;
  /// For formats without a header.
  void write(const Record& record, const RunOptions& run, std::string& out, Notes& notes,
             std::span<const std::uint64_t> labels = {}) const;
};

/// For verbs that read networks and write networks.
struct NetworkVerbOptions {
  InputOptions input;
  WriteOptions write;
  RunOptions run;

  void add_to(Command& command);
};

/// `--order` for codes, whose default depends on their kind.
void add_order_option(Command& command, std::optional<Ordering>& order,
                      std::string help = "The ordering of codes that do not name theirs");

struct StyleOption {
  std::string name = "phylo";

  void add_to(Command& command);
  [[nodiscard]] Style style() const { return style_named(name); }
};

}  // namespace mulfold::cli
