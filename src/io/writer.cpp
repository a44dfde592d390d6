#include "mulfold/io/writer.hpp"

#include "core/choices.hpp"
#include "io/formats.hpp"
#include "io/newick/dialect.hpp"
#include "io/newick/renamer.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

const FormatDefinition& definition_of(Format format) {
  return *all_formats()[static_cast<std::size_t>(format)];
}

void note_dropped_marks(const Record& record, bool has_root_mark, Notes* notes) {
  if (record.weight != 1)
    add_warning(notes, "weight dropped", "the record's weight is dropped; NEXUS and JSON keep it");
  // Only this loss would pass unseen: the next program would trust the root.
  if (!has_root_mark && record.rooted == false &&
      record.network.out_degree(record.network.root()) != 3)
    add_hint(notes, "mark dropped", "the mark [&U] is dropped; NEXUS and JSON keep it");
}

Record named_by_labels(Record record, std::span<const std::uint64_t> labels) {
  NetworkColumns columns = record.network.columns();
  if (labels.size() != columns.name.size()) throw Error("expected one label for each vertex");
  NameTable names(columns.names);
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (!record.network.is_leaf(v)) columns.name[v] = names.intern(std::to_string(labels[v]));
  }
  columns.names = names.release();
  record.network = Network(std::move(columns));
  return record;
}

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const FormatDefinition* format : all_formats()) {
    if (format->write != nullptr) names.emplace_back(format->name);
  }
  return names;
}

std::vector<std::string> program_names() {
  return {"phylonetworks", "phylonet", "dendroscope", "icytree", "ape"};
}

Format format_named(std::string_view name) {
  return choice_named<Format>(name, format_names(), "a format");
}

Program program_named(std::string_view name) {
  return static_cast<Program>(choice_named(name, program_names(), "a known program") + 1);
}

Writer::Writer(Format format, Program program, bool lengths, unsigned threads)
    : format_(format), program_(program), lengths_(lengths), threads_(threads) {
  if (program != Program::any && !definition_of(format).suits_programs)
    throw Error(spell::option("for") + " applies to Newick and NEXUS only");
}

std::string Writer::header() const {
  const auto header_for = definition_of(format_).header;
  return std::string(header_for != nullptr ? header_for(program_) : "");
}

std::string Writer::footer() const { return std::string(definition_of(format_).footer); }

void Writer::write(const Record& record, std::string& out, Notes* notes,
                   std::span<const std::uint64_t> labels) const {
  if (program_ == Program::any) return write_as_named(record, out, notes, labels);
  Renamer renamer(program_, format_ == Format::nexus ? Quoting::nexus : Quoting::newick);
  write_as_named(renamer.rename(record), out, notes, labels);
  renamer.note_changes(notes);
}

void Writer::write_as_named(const Record& record, std::string& out, Notes* notes,
                            std::span<const std::uint64_t> labels) const {
  const FormatDefinition& format = definition_of(format_);
  if (format_ == Format::edges && !labels.empty()) {
    format.write(named_by_labels(record, labels), out, {program_, lengths_, {}}, notes);
  } else if (format_ == Format::newick && program_ != Program::any) {
    write_for_program(record.network, out, {program_, lengths_, labels}, Quoting::newick, notes);
  } else {
    format.write(record, out, {program_, lengths_, labels, threads_}, notes);
  }
  if (format_ == Format::newick && !record.name.empty()) {
    add_hint(notes, "record name dropped",
             "Newick has no place for the record's name; the other formats keep it");
  }
  if (!format.holds_marks || program_ != Program::any)
    note_dropped_marks(record, format.holds_marks && takes_root_mark(program_), notes);
  out += '\n';
}

}  // namespace mulfold
