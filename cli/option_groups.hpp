#pragma once

#include <string>
#include <vector>

#include "command.hpp"
#include "input_options.hpp"
#include "mulfold/folding/fold.hpp"
#include "mulfold/folding/ordering.hpp"
#include "mulfold/generate/family.hpp"
#include "mulfold/io/writer.hpp"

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

/// Every verb that writes networks takes these.
struct WriteOptions {
  bool no_lengths = false;
  /// Empty unless it was given.
  std::string format;
  std::string program;

  void add_to(Command& command);
  [[nodiscard]] Writer writer(const RunOptions& run) const;
  /// For a verb that writes a table unless it has `option`.
  void require_networks(bool has_option, const std::string& option) const;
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

/// What `count` and `enumerate` both take.
struct FamilyOptions : FamilyRequest {
  SearchOptions search;

  void add_to(Command& command);
};

/// The entries of `A=2,B=3`. Any other text, such as a path, is one entry.
[[nodiscard]] std::vector<std::string> entries_of(const std::string& text);

/// For a verb's help.
[[nodiscard]] std::string all_class_names();

Option& add_class_option(Command& command, std::vector<NetworkClass>& classes,
                         const std::string& help);

}  // namespace mulfold::cli
