#include "io/text/annotations.hpp"

#include <algorithm>

#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

std::string_view body_of(std::string_view comment) {
  return trim(comment.substr(1, comment.size() - 2));
}

bool is_record_mark(std::string_view body) {
  if (body.size() < 2 || body[0] != '&') return false;
  if (body.size() == 2) return std::string_view("RrUu").find(body[1]) != std::string_view::npos;
  return (body[1] == 'W' || body[1] == 'w') && body.find_first_of(" =.-0123456789", 2) == 2;
}

void add_annotation_field(std::string_view text, std::vector<AnnotationField>& fields) {
  text = trim(text);
  // BPP starts each field with `&`.
  if (text.starts_with('&')) text.remove_prefix(1);
  const std::size_t equals = std::min(text.find('='), text.size());
  std::string_view value = trim(text.substr(std::min(equals + 1, text.size())));
  if (value.size() >= 2 && is_quote(value.front()) && value.back() == value.front())
    value = value.substr(1, value.size() - 2);
  if (equals != 0) fields.push_back({trim(text.substr(0, equals)), value});
}

}  // namespace

bool is_annotation(std::string_view comment) {
  const std::string_view body = body_of(comment);
  if (body.starts_with('&')) return !is_record_mark(body);
  return body.find('=') != std::string_view::npos || parse_number(body);
}

void split_annotation(std::string_view comment, std::vector<AnnotationField>& fields) {
  constexpr std::string_view nhx = "&&NHX";
  fields.clear();
  std::string_view body = body_of(comment);
  char separator = body.starts_with('&') || body.find(';') == std::string_view::npos ? ',' : ';';
  if (body.starts_with(nhx)) {
    body.remove_prefix(nhx.size());
    separator = ':';
  } else if (body.starts_with("&&")) {
    return add_annotation_field(body.substr(1, body.find_first_of("(: ") - 1), fields);
  } else if (parse_number(body)) {
    return fields.push_back({{}, body});
  }
  std::size_t start = 0;
  std::size_t depth = 0;
  bool is_quoted = false;
  for (std::size_t at = 0; at < body.size(); ++at) {
    const char c = body[at];
    if (c == '"') is_quoted = !is_quoted;
    if (is_quoted) continue;
    if (c == '{' || c == '[') ++depth;
    if ((c == '}' || c == ']') && depth != 0) --depth;
    if (c != separator || depth != 0) continue;
    add_annotation_field(body.substr(start, at - start), fields);
    start = at + 1;
  }
  add_annotation_field(body.substr(start), fields);
}

void DroppedKeys::add(std::string_view key) {
  constexpr std::size_t most_keys = 20;
  if (has_more_ || has(key)) return;
  has_more_ = keys_.size() == most_keys;
  if (!has_more_) keys_.emplace_back(key);
}

void DroppedKeys::add_all_in(std::string_view text) {
  std::vector<AnnotationField> fields;
  for (std::size_t at = text.find("[&"); at < text.size(); at = text.find("[&", at)) {
    const std::size_t end = end_of_comment(text, at);
    if (end == not_closed) break;
    const std::string_view comment = text.substr(at, end - at);
    at = end;
    if (!is_annotation(comment)) continue;
    split_annotation(comment, fields);
    for (const AnnotationField& field : fields) add(field.key);
  }
}

bool DroppedKeys::has(std::string_view key) const {
  return std::find(keys_.begin(), keys_.end(), key) != keys_.end();
}

std::string DroppedKeys::message(std::string_view noun) const {
  std::vector<std::string> cited;
  cited.reserve(keys_.size());
  for (const std::string& key : keys_) cited.push_back(cite(key));
  return "dropped the " + std::string(noun) + (keys_.size() == 1 ? " " : "s ") + listed(cited) +
         (has_more_ ? " and more" : "");
}

}  // namespace mulfold
