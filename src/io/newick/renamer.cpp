#include "io/newick/renamer.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "core/text.hpp"

namespace mulfold {
namespace {

bool is_misread(char c, Program program, Quoting format) {
  const auto is_in = [&](std::string_view anywhere, std::string_view in_nexus) {
    return anywhere.find(c) != std::string_view::npos ||
           (format == Quoting::nexus && in_nexus.find(c) != std::string_view::npos);
  };
  switch (program) {
    case Program::ape:
    case Program::phylonetworks:
      return needs_quotes({&c, 1}, Quoting::newick);  // Neither takes quotes off.
    case Program::phylonet:
      return is_blank(c) || is_in(";\"", "[]");
    case Program::dendroscope:
      return is_in("'", ":;[]");
    case Program::icytree:
      return is_in("", "[]");
    case Program::any:
      break;
  }
  return false;
}

// IcyTree undoes only the first doubled apostrophe, and also takes "" for one sign.
void mend_for_icytree(std::string& name) {
  bool has_apostrophe = false;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (name[i] == '\'' ? std::exchange(has_apostrophe, true)
                        : name[i] == '"' && i != 0 && name[i - 1] == '"') {
      name[i] = '_';
    }
  }
}

// ape has 512 bytes for a name with its tag and length, and takes any line of NEXUS with the word
// "translate" for the start of a table.
void mend_for_ape(std::string& name, Quoting format) {
  std::size_t size = std::min<std::size_t>(name.size(), 450);
  while (size != 0 && (static_cast<unsigned char>(name[size]) & 0xC0U) == 0x80) --size;
  name.resize(size);
  if (format != Quoting::nexus) return;
  const std::string lower = lower_case(name);
  for (std::size_t at = lower.rfind("translate"); at != std::string::npos;
       at = std::string_view(lower).substr(0, at).rfind("translate")) {
    name.insert(at + 5, "_");
  }
}

std::string readable_name(std::string_view given, Program program, Quoting format) {
  std::string name(given);
  std::ranges::replace_if(
      name, [&](char c) { return is_misread(c, program, format); }, '_');
  if (program == Program::icytree) mend_for_icytree(name);
  if (program == Program::ape) mend_for_ape(name, format);
  return name;
}

std::string readable_record_name(std::string_view given, Program program) {
  std::string name = readable_name(given, program, Quoting::nexus);
  const auto is_refused = [&](char c) {
    if (program != Program::phylonet && program != Program::icytree) return c == '*';
    return !(is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
             (c == '.' && program == Program::icytree));
  };
  std::ranges::replace_if(name, is_refused, '_');
  return name;
}

// The number that `name_for_number` makes this name from, or 0.
std::uint64_t number_named(std::string_view name) {
  std::uint64_t number = 0;
  const std::size_t digits = std::min(name.find_first_of("0123456789"), name.size());
  std::from_chars(name.data() + digits, name.data() + name.size(), number);
  return name == name_for_number(number) ? number : 0;
}

}  // namespace

std::string_view Renamer::Substitutes::of(std::string_view name) {
  const std::optional<NameId> id = given_.find(name);
  return id && *id != no_name ? written_.names()[substitute_[*id]] : std::string_view();
}

std::string_view Renamer::Substitutes::give(std::string_view name, const std::string& wanted) {
  std::string free = wanted;
  if (const std::optional<NameId> taken = written_.find(wanted)) {
    while (is_taken(free)) free = wanted + '_' + std::to_string(++last_number_[*taken]);
  }
  const NameId from = given_.intern(name), to = written_.intern(free);
  substitute_.resize(given_.names().size());
  last_number_.resize(written_.names().size(), 1);
  return written_.names()[substitute_[from] = to];
}

std::string_view Renamer::change(Substitutes& names, std::string_view name,
                                 const std::string& wanted) {
  constexpr std::size_t most_listed = 100;
  const std::string_view result = names.give(name, wanted);
  // A name that got a number is always listed, since nobody could work it out.
  if (result != name && (++change_count_ <= most_listed || result != wanted))
    changes_.push_back(cite(name) + " to " + cite(result));
  return result;
}

Network Renamer::rename_vertices(const Network& network) {
  const Names& names = network.names();
  std::vector<bool> is_seen(names.size());
  is_seen[no_name] = true;
  std::vector<NameId> used;
  for (const NameId id : network.columns().name) {
    if (!is_seen[id]) used.push_back(id);
    is_seen[id] = true;
  }
  // Names that can stay have the first choice.
  std::vector<std::pair<NameId, std::string>> waiting;
  for (const NameId id : used) {
    if (!vertices_.of(names[id]).empty()) continue;
    std::string wanted = readable_name(names[id], program_, format_);
    if (wanted == names[id] && !vertices_.is_taken(wanted)) {
      vertices_.give(wanted, wanted);
    } else {
      waiting.emplace_back(id, std::move(wanted));
    }
  }
  for (const auto& [id, wanted] : waiting) change(vertices_, names[id], wanted);
  if (change_count_ == 0) return network;

  NameTable table;
  std::vector<NameId> new_id(names.size(), no_name);
  for (const NameId id : used) new_id[id] = table.intern(vertices_.of(names[id]));
  NetworkColumns columns = network.columns();
  for (NameId& id : columns.name) id = new_id[id];
  columns.names = table.release();
  columns.tags.clear();
  return Network(std::move(columns));
}

// Records without a name are not remembered one by one, as there may be billions.
std::string Renamer::record_name(const Record& record) {
  std::string name = record.name;
  if (name.empty()) {
    name = name_for_number(record.number);
    if (record.number > last_unnamed_ && !records_.is_taken(name)) {
      last_unnamed_ = record.number;
      return name;
    }
  }
  const std::string_view known = records_.of(name);
  if (!known.empty() && program_ != Program::phylonet) return std::string(known);
  std::string wanted = readable_record_name(name, program_);
  const std::uint64_t number = number_named(wanted);
  if (number != 0 && number <= last_unnamed_) wanted += '_';
  return std::string(change(records_, name, wanted));
}

Record Renamer::rename(Record record) {
  record.network = rename_vertices(record.network);
  if (format_ == Quoting::nexus) record.name = record_name(record);
  return record;
}

void Renamer::note_changes(Notes* notes) const {
  if (change_count_ == 0) return;
  const std::uint64_t others = change_count_ - changes_.size();
  add_warning(notes, "names changed",
              "for this program, " + counted(change_count_, "name") +
                  " had to change: " + listed(changes_) +
                  (others == 0 ? "" : ", and " + std::to_string(others) + " more in the same way"));
}

}  // namespace mulfold
