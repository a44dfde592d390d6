#include "io/format/leaf_namer.hpp"

#include <algorithm>

#include "core/hash.hpp"
#include "core/scratch.hpp"
#include "core/text.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

std::string loose_spelling(std::string_view word) {
  std::string spelling = lower_case(word);
  std::replace(spelling.begin(), spelling.end(), '_', ' ');
  return spelling;
}

}  // namespace

bool Translation::Table::add(const std::string& word, const std::string& name) {
  std::string& known = loose.emplace(loose_spelling(word), name).first->second;
  if (known != name) known.clear();
  return exact.emplace(word, name).first->second == name;
}

const std::string* Translation::Table::find_exact(std::string_view word) const {
  const auto found = exact.find(std::string(word));
  return found == exact.end() ? nullptr : &found->second;
}

const std::string* Translation::Table::find_loose(std::string_view word) const {
  const auto found = loose.find(loose_spelling(word));
  if (found == loose.end()) return nullptr;
  if (!found->second.empty()) return &found->second;
  throw Error(cite(word) +
              " could be either of two taxa that differ only in case, or in blank against '_'");
}

bool Translation::add_key(const std::string& key, const std::string& name) {
  return keys_.add(key, name);
}

void Translation::add_name(const std::string& name) { names_.add(name, name); }

const std::string* Translation::find(std::string_view word) const {
  if (const std::string* name = keys_.find_exact(word)) return name;
  if (const std::string* name = names_.find_exact(word)) return name;
  if (const std::string* name = taxa_ ? taxa_->names_.find_exact(word) : nullptr) return name;
  if (const std::string* name = keys_.find_loose(word)) return name;
  if (const std::string* name = taxa_ ? taxa_->names_.find_loose(word) : nullptr) return name;
  return names_.find_loose(word);
}

const std::string* Translation::find_name(std::string_view word) const {
  const std::string* name = names_.find_exact(word);
  return name != nullptr ? name : names_.find_loose(word);
}

void check_name_size(std::string_view name) {
  if (name.size() > max_name_size) {
    throw Error("the name " + cite(name) + " has " + std::to_string(name.size()) +
                " bytes, and the limit is " + std::to_string(max_name_size));
  }
}

std::string_view LeafNamer::translate(std::string_view name) const {
  if (translation_ == nullptr) return name;
  if (const std::string* found = translation_->find(name)) return *found;
  if (!name.empty() && name.find_first_not_of("0123456789") == std::string_view::npos) {
    add_warning(notes_, "number not translated",
                "the leaf " + cite(name) +
                    " is in neither TRANSLATE nor TAXA, and keeps that number as its name");
  }
  return name;
}

std::string LeafNamer::operator()(std::string_view name, std::string_view comments) const {
  name = translate(name);
  std::string result = options_.species ? options_.species(name, comments) : std::string(name);
  if (result.empty() && !options_.allow_unnamed_leaves) {
    throw Error("a leaf has no name; is there a comma too many?");
  }
  check_name_size(result);
  if (result.find('\n') != std::string::npos)
    throw Error("the name " + cite(result) + " holds a line break");
  if (options_.taxa) static_cast<void>(options_.taxa->label(result));
  return result;
}

void warn_of_similar_names(const Network& network, Notes* notes) {
  static constexpr ByteSet changed_by_folding("ABCDEFGHIJKLMNOPQRSTUVWXYZ ");
  const Names& names = network.names();
  const std::string_view text = names.all_text();
  if (notes == nullptr) return;
  const std::size_t first_changed = find_byte(text, changed_by_folding);
  if (first_changed == text.size()) return;
  // Often the only capitals are in hybrids' tags, which come last.
  auto first_id = static_cast<NameId>(names.size() - 1);
  while (names[first_id].data() > &text[first_changed]) --first_id;
  const NetworkColumns& columns = network.columns();
  unsigned has_changed_leaf = 0;
  for (std::size_t v = 0; v < columns.name.size(); ++v) {
    has_changed_leaf |= static_cast<unsigned>(columns.first_arc[v] == columns.first_arc[v + 1]) &
                        static_cast<unsigned>(columns.name[v] >= first_id);
  }
  if (has_changed_leaf == 0) return;

  Scratch<char> folded(text.size());
  std::ranges::transform(text, folded.data(), [](char c) {
    const bool is_capital = static_cast<unsigned char>(c - 'A') < 26;
    return static_cast<char>(c + (is_capital ? 'a' - 'A' : 0) + (c == ' ' ? '_' - ' ' : 0));
  });
  const auto folded_name = [&](NameId id) {
    return std::string_view(folded.data() + (names[id].data() - text.data()), names[id].size());
  };
  Scratch<std::uint16_t> is_leaf_name(names.size(), 0);
  for (std::size_t v = 0; v < columns.name.size(); ++v)
    is_leaf_name[columns.first_arc[v] == columns.first_arc[v + 1] ? columns.name[v] : no_name] = 1;
  detail::HashIndex index;
  index.reserve(names.size() + std::min<std::size_t>(names.size(), 128));
  Scratch<std::uint32_t> hashes(names.size());
  for (NameId id = 0; id < names.size(); ++id)
    hashes[id] = is_leaf_name[id] == 0 ? 0 : index_hash(folded_name(id));
  for (NameId id = 1; id < names.size(); ++id) {
    index.prefetch(hashes[std::min<std::size_t>(id + 16, names.size() - 1)]);
    if (is_leaf_name[id] == 0) continue;
    const NameId twin = index.find_or_add(
        hashes[id], id, [&](NameId old) { return folded_name(old) == folded_name(id); });
    if (twin == id) continue;
    return add_warning(notes, "similar names",
                       cite(names[twin]) + " and " + cite(names[id]) +
                           " count as different names; use " + spell::option("map") +
                           " if they are one");
  }
}

}  // namespace mulfold
