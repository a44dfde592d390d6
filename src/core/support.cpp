#include "core/support.hpp"

#include <algorithm>

#include "core/number_text.hpp"
#include "core/text.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

bool is_astral_annotation(std::string_view name) {
  return name.starts_with('[') && name.ends_with(']');
}

// The fields of `70/60` or of `[pp1=0.9;q1=0.7]`.
std::vector<std::string_view> fields_of_spelling(std::string_view name) {
  const char separator = is_astral_annotation(name) ? ';' : '/';
  if (separator == ';') name = name.substr(1, name.size() - 2);
  std::vector<std::string_view> fields;
  for (std::size_t begin = 0, end = 0; begin <= name.size(); begin = end + 1) {
    end = std::min(name.find(separator, begin), name.size());
    fields.push_back(trim(name.substr(begin, end - begin)));
  }
  return fields;
}

std::optional<std::string_view> chosen_field(std::string_view name, std::string_view key) {
  if (is_astral_annotation(name)) return find_field(name.substr(1, name.size() - 2), ';', key);
  const std::vector<std::string_view> fields = fields_of_spelling(name);
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (key == std::to_string(i + 1) || (key == "support" && i == 0)) return fields[i];
  }
  return std::nullopt;
}

std::vector<std::string> keys_of_spelling(std::string_view name) {
  std::vector<std::string> keys;
  for (const std::string_view field : fields_of_spelling(name)) {
    if (keys.size() == 12) break;
    keys.push_back(is_astral_annotation(name) ? cite(field.substr(0, field.find('=')))
                                              : std::to_string(keys.size() + 1));
  }
  return keys;
}

void report_missing_key(std::string_view key, std::string_view spelling, bool has_field,
                        const std::vector<std::string>& other_keys, Notes* notes) {
  std::vector<std::string> keys;
  if (!spelling.empty()) keys = keys_of_spelling(spelling);
  if (keys.empty() && has_field) keys = {"1"};
  for (const std::string& other : other_keys) keys.push_back(cite(other));
  const std::string text = "no arc has the support " + cite(key);
  if (!keys.empty())
    throw Error(text + "; here " + spell::option("support") + " can be " + listed(keys));
  add_warning(notes, "support not found", text + ", nor any other");
}

}  // namespace

std::optional<double> support_spelled_by(std::string_view name) {
  if (is_astral_annotation(name)) {
    const std::string_view fields = name.substr(1, name.size() - 2);
    for (const char* key : {"pp1", "localPP"}) {
      if (const auto value = find_field(fields, ';', key))
        return parse_number(*value).value_or(no_value);
    }
    return find_field(fields, ';', "q1") ? std::optional(no_value) : std::nullopt;
  }
  std::optional<double> first;
  for (std::size_t begin = 0, end = 0; begin <= name.size(); begin = end + 1) {
    end = std::min(name.find('/', begin), name.size());
    const std::string_view field = trim(name.substr(begin, end - begin));
    const auto number =
        parse_number(field.substr(0, field.size() - (field.ends_with('%') ? 1 : 0)));
    const bool is_missing = field.empty() || field == "-" || field == "*" || field == "NA" ||
                            lower_case(field) == "nan";
    if (!number && !is_missing) return std::nullopt;
    if (number && !first) first = begin == 0 ? *number : no_value;
  }
  return first;
}

Network choose_support(const Network& network, std::string_view key,
                       const std::vector<std::string>& other_keys, Notes* notes) {
  NetworkColumns columns = network.columns();
  NameTable names(columns.names);
  const bool keeps_field = key == "1" || key == "support";
  bool is_found = keeps_field && network.has_support();
  std::string_view shortened;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const std::string_view name = network.name(v);
    if (network.is_leaf(v) || name.empty()) continue;
    const std::optional<std::string_view> field = chosen_field(name, key);
    if (!support_spelled_by(name) && !(field && is_astral_annotation(name))) continue;
    is_found |= field.has_value();
    const bool has_number = field && support_spelled_by(*field);
    columns.name[v] = has_number ? names.intern(*field) : no_name;
    if (field != name && name.size() > shortened.size()) shortened = name;
  }
  if (!is_found) {
    report_missing_key(key, shortened, network.has_support(), other_keys, notes);
    return network;
  }
  if (!keeps_field) {
    columns.support = Column<double>();
    columns.root_values.support = no_value;
  }
  if (!shortened.empty() || (!keeps_field && network.has_support())) {
    add_hint(notes, "other support dropped",
             "support other than " + cite(key) + " is dropped" +
                 (shortened.empty() ? "" : ", as in " + cite(shortened)));
  }
  columns.names = names.release();
  return Network(std::move(columns));
}

std::span<const Support> Network::supports() const {
  std::call_once(data_->has_supports, [this] {
    data_->supports.resize(std::size_t{arc_count()} + 1);
    for (Arc arc = 0; arc <= arc_count(); ++arc) {
      const Vertex v = arc < arc_count() ? head(arc) : root();
      const double field = arc < arc_count() ? support(arc) : root_values().support;
      const auto spelled = is_leaf(v) ? std::nullopt : support_spelled_by(name(v));
      data_->supports[arc] = {has_value(field) ? field : spelled.value_or(no_value),
                              spelled ? name_id(v) : no_name};
    }
  });
  return data_->supports;
}

}  // namespace mulfold
