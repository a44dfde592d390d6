#include "mulfold/edit/species.hpp"

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "edit/species_convention.hpp"
#include "edit/species_rule.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/edit/edit.hpp"

namespace mulfold {
namespace {

// The part of the name before or after a mark, which must be there.
SpeciesRule split_at(char mark, bool takes_start) {
  return PartialRule{
      [=](std::string_view name, std::string_view) {
        const std::size_t at = takes_start ? name.find(mark) : name.rfind(mark);
        if (at == std::string_view::npos) return unless_empty({});
        return unless_empty(takes_start ? name.substr(0, at) : name.substr(at + 1));
      },
      "the leaf ",
      std::string(" has no species ") + (takes_start ? "before" : "after") + " a '" + mark + '\''};
}

SpeciesRule from_annotation(const std::string& key) {
  return PartialRule{[key](std::string_view, std::string_view comments) {
                       return unless_empty(find_annotation(comments, key).value_or(""));
                     },
                     "the leaf ", " has no annotation " + cite(key)};
}

class SpeciesList {
 public:
  explicit SpeciesList(const std::vector<std::string>& species) {
    for (const std::string& each : species) {
      if (table_.intern(each) != no_name) sizes_.insert(each.size());
    }
  }

  [[nodiscard]] std::string_view species_in(std::string_view name) const {
    for (auto size = sizes_.lower_bound(name.size()); size != sizes_.end(); ++size) {
      const std::string_view start = name.substr(0, *size), end = name.substr(name.size() - *size);
      const Cut at_start = table_.find(start) ? cut_at(name, *size) : Cut::none;
      const Cut at_end = table_.find(end) ? cut_at(name, name.size() - *size) : Cut::none;
      if (std::max(at_start, at_end) == Cut::none) continue;
      if (at_start != at_end || start == end) return at_start > at_end ? start : end;
      throw Error("the leaf " + cite(name) + " starts with the species " + cite(start) +
                  " and ends with the species " + cite(end));
    }
    return {};
  }

 private:
  enum class Cut : std::uint8_t { none, within_a_word, at_a_separator };

  // A number is never cut, since `sp12` is not of `sp1`.
  static Cut cut_at(std::string_view name, std::size_t at) {
    if (at == 0 || at == name.size()) return Cut::at_a_separator;
    if (is_digit(name[at - 1]) && is_digit(name[at])) return Cut::none;
    return name.substr(at - 1, 2).find_first_of(name_separators) == std::string_view::npos
               ? Cut::within_a_word
               : Cut::at_a_separator;
  }

  NameTable table_;
  std::set<std::size_t, std::greater<>> sizes_;
};

}  // namespace

Network rename_leaves(const Network& network,
                      const std::function<std::string(std::string_view)>& rename) {
  NetworkColumns columns = network.columns();
  NameTable names;
  std::vector<std::optional<NameId>> renamed(network.names().size());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!network.is_leaf(v)) {
      columns.name[v] = names.intern(network.name(v));
      continue;
    }
    std::optional<NameId>& name = renamed[network.name_id(v)];
    if (!name) {
      const std::string text = rename(network.name(v));
      require_storable_name(text);
      name = names.intern(text);
    }
    columns.name[v] = *name;
  }
  for (HybridTag& tag : columns.tags) tag.tag = names.intern(network.names()[tag.tag]);
  columns.names = names.release();
  return Network(std::move(columns));
}

SpeciesRule species_from_map(SpeciesMap map, const std::string& name) {
  const auto find = [table = std::make_shared<const SpeciesMap>(std::move(map))](
                        std::string_view gene, std::string_view) {
    const auto found = table->find(std::string(gene));
    return found == table->end() ? std::nullopt : std::optional(found->second);
  };
  return PartialRule{find, "the leaf ", " is not among the genes in " + printable(name)};
}

SpeciesRule species_from_list(const std::vector<std::string>& species, const std::string& name) {
  const auto find = [list = std::make_shared<const SpeciesList>(species)](std::string_view gene,
                                                                          std::string_view) {
    return unless_empty(list->species_in(gene));
  };
  return PartialRule{find, "the leaf ",
                     " neither starts nor ends with a species in " + printable(name)};
}

SpeciesRule keeping_unmapped(SpeciesRule rule) {
  const PartialRule* partial = rule.target<PartialRule>();
  if (partial == nullptr) return rule;
  return [find = partial->find](std::string_view name, std::string_view comments) {
    return find(name, comments).value_or(std::string(name));
  };
}

SpeciesRule species_rule(const std::string& rule) {
  if (rule == "suffix" || rule == "grampa") return split_at('_', false);
  if (rule == "prefix" || rule == "simphy") return split_at('_', true);
  if (rule == "before-at") return split_at('@', true);
  if (rule == "nhx" || rule.starts_with("nhx:"))
    return from_annotation(rule == "nhx" ? "S" : rule.substr(4));
  if (rule == "copy-marks") {
    return [](std::string_view name, std::string_view) {
      return std::string(name.substr(0, name.find_last_not_of("+*") + 1));
    };
  }
  if (rule.find_first_of("()") == std::string::npos) {
    throw Error(cite(rule) +
                " has no group, as '_([^_]+)$' has, and is none of suffix, prefix, before-at, "
                "copy-marks and nhx");
  }
  return species_from_pattern(rule);
}

}  // namespace mulfold
