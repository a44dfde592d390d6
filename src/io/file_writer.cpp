#include "mulfold/io/file_writer.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "io/bytes/spool.hpp"
#include "io/newick/renamer.hpp"
#include "io/nexus/taxa_block.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

// What to do for a file of this type in place of writing Newick; empty if nothing.
std::string way_to_get(std::string_view type) {
  const auto is_in = [&](std::initializer_list<std::string_view> types) {
    return std::ranges::count(types, type) != 0;
  };
  if (is_in({"nex", "nexus", "nxs"})) return spell::option("to", "nexus") + " writes NEXUS";
  if (is_in({"json", "jsonl", "ndjson"})) return spell::option("to", "json") + " writes JSON";
  if (is_in({"dot", "gv"})) return spell::option("to", "dot") + " writes DOT";
  if (is_in({"tsv", "csv", "edges", "xls", "xlsx"}))
    return spell::option("to", "edges") + " writes a table with tabs";
  if (is_in({"svg", "pdf", "png", "html", "htm", "jpg", "jpeg", "eps", "ps", "tif", "tiff"}))
    return "for a picture, pass the result to " + spell::verb("draw");
  if (type == "npy") return "for an array, pass the result to " + spell::verb("encode");
  if (is_in({"xml", "phyloxml", "nexml", "graphml", "gml"}))
    return spell::option("to") + " offers " + listed(format_names());
  return "";
}

}  // namespace

void warn_of_misleading_name(std::string_view path, bool is_newick_by_default, Notes* notes) {
  std::string name = lower_case(path);
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  const std::size_t dot = name.rfind('.');
  if (dot == std::string::npos) return;
  const std::string type = name.substr(dot + 1);
  if (type == "bz2" || type == "xz" || type == "zst" || type == "zip") {
    add_warning(notes, "misleading name",
                printable(path) + " is not compressed with " + type +
                    "; a name that ends in .gz gets gzip");
  } else if (const std::string way = way_to_get(type); is_newick_by_default && !way.empty()) {
    add_warning(notes, "misleading name", printable(path) + " gets plain Newick; " + way);
  }
}

struct FileWriter::State {
  /// For a program.
  std::optional<Renamer> renamer;
  /// For NEXUS otherwise.
  TaxaBlock taxa;
  Spool waiting;
};

FileWriter::FileWriter(const Writer& writer, std::function<void(std::string_view)> sink)
    : writer_(writer), sink_(std::move(sink)) {
  const bool is_nexus = writer.format() == Format::nexus;
  if (is_nexus || writer.program() != Program::any) state_ = std::make_unique<State>();
  if (writer.program() != Program::any)
    state_->renamer.emplace(writer.program(), is_nexus ? Quoting::nexus : Quoting::newick);
  if (!state_ || state_->renamer) sink_(writer.header());
}

FileWriter::~FileWriter() = default;

std::string FileWriter::text_of(const Record& record, Notes* notes,
                                std::span<const std::uint64_t> labels) {
  std::string text;
  if (state_ && state_->renamer) {
    writer_.write_as_named(state_->renamer->rename(record), text, notes, labels);
    return text;
  }
  writer_.write(record, text, notes, labels);
  if (state_) state_->taxa.add_leaves(record.network);
  return text;
}

void FileWriter::put(std::string_view text) {
  state_ && !state_->renamer ? state_->waiting.add(text) : sink_(text);
}

void FileWriter::finish(Notes* notes) {
  if (state_ && state_->renamer) {
    state_->renamer->note_changes(notes);
  } else if (state_) {
    std::string header = writer_.header();
    sink_(header.insert(header.find('\n') + 1, state_->taxa.text()));
    state_->waiting.pass_on(sink_);
  }
  sink_(writer_.footer());
}

}  // namespace mulfold
