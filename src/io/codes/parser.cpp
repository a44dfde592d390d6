#include <algorithm>
#include <charconv>

#include "core/text.hpp"
#include "io/codes/fields.hpp"
#include "io/json/code_object.hpp"
#include "io/text/syntax_error.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/io/codes.hpp"

namespace mulfold {
namespace {

class BlockParser {
 public:
  BlockParser(std::string_view text, Code& code) : text_(text), code_(code) {}

  /// Returns the offset after the blocks.
  std::size_t parse() {
    require_opening();
    if (code_.kind() == CodeKind::matching) {
      parse_pairs();
    } else if (code_.kind() == CodeKind::vector) {
      parse_list("[]", "[]");
    } else if (is_flat(code_.kind())) {
      parse_entries();
    } else {
      parse_list(code_.kind() == CodeKind::sequence ? "[]" : "{}", "{}");
    }
    return at_;
  }

 private:
  char peek() {
    while (at_ < text_.size() && is_blank(text_[at_])) ++at_;
    return at_ < text_.size() ? text_[at_] : '\0';
  }

  bool take(char c) {
    if (peek() != c) return false;
    ++at_;
    return true;
  }

  [[noreturn]] void fail(const std::string& expected) const {
    constexpr std::size_t most_shown = 20;
    const std::string found =
        at_ < text_.size() ? cite(text_.substr(at_, most_shown)) : "the end of the line";
    throw SyntaxError(at_, "expected " + expected + " but found " + found);
  }

  void require_opening() {
    const CodeKind kind = code_.kind();
    const std::string_view example = kind == CodeKind::matching   ? "(1,2)(3,4)"
                                     : kind == CodeKind::vector   ? "[[1,2],[3,4]]"
                                     : kind == CodeKind::sequence ? "[{1,2},{3,4}]"
                                     : is_flat(kind)              ? "[0,0,2]"
                                                                  : "{{1,2},{3,4}}";
    if (peek() == example[0]) return;
    fail("a " + std::string(is_flat(kind) ? "vector" : name_of(kind)) + " such as " +
         std::string(example));
  }

  void require_closing(char close) {
    if (!take(close)) fail(std::string("',' or '") + close + '\'');
  }

  void parse_pairs() {
    const std::size_t start = at_++;
    if (take(')')) return;
    for (at_ = start; peek() == '(';) parse_block('(', ')');
  }

  void parse_list(std::string_view outer, std::string_view inner) {
    ++at_;
    if (take(outer[1])) return;
    do {
      parse_block(inner[0], inner[1]);
    } while (take(','));
    require_closing(outer[1]);
  }

  // NumPy prints an array without commas.
  void parse_entries() {
    ++at_;
    if (take(']')) return;
    Column<std::uint32_t> entries;
    do {
      if (!is_digit(peek())) fail("an entry, 0 or more,");
      const auto [end, error] =
          std::from_chars(&text_[at_], text_.data() + text_.size(), entries.emplace_back());
      if (error != std::errc()) throw SyntaxError(at_, "this entry is above every bound");
      at_ = end - text_.data();
    } while (take(',') || is_digit(peek()));
    require_closing(']');
    code_.set_entries(std::move(entries));
  }

  void parse_block(char open, char close) {
    if (!take(open)) fail(std::string("'") + open + '\'');
    const std::size_t start = at_ - 1;
    labels_.clear();
    do {
      labels_.push_back(parse_label());
    } while (take(','));
    require_closing(close);
    if (code_.kind() == CodeKind::vector) {
      while (!labels_.empty() && labels_.back() == 0) labels_.pop_back();
      if (labels_.empty()) return;
    }
    at_offset(start, [&] { code_.add_block(labels_, take('^') ? parse_count() : Count(1)); });
  }

  Label parse_label() {
    if (!is_digit(peek())) fail("a label");
    Label label = 0;
    const auto [end, error] = std::from_chars(&text_[at_], text_.data() + text_.size(), label);
    if (error != std::errc()) throw SyntaxError(at_, "this label is too large (2^64 - 1 at most)");
    at_ = end - text_.data();
    return label;
  }

  Count parse_count() {
    if (!is_digit(peek())) fail("a count");
    const std::size_t start = at_;
    while (at_ < text_.size() && is_digit(text_[at_])) ++at_;
    return Count::from_decimal(text_.substr(start, at_ - start));
  }

  std::string_view text_;
  std::size_t at_ = 0;
  Code& code_;
  std::vector<Label> labels_;
};

Place place_in_line(std::string_view line, std::size_t offset, const Place& place) {
  return {place.file, place.position.after(line.substr(0, offset))};
}

bool is_json_object(std::string_view line) {
  line = trim(line);
  return line.starts_with('{') && trim(line.substr(1)).starts_with('"');
}

Code code_in_text(std::string_view text, CodeKind kind, const std::optional<Ordering>& order) {
  Code code(kind, order);
  // Only what is written to takes memory.
  if (!is_flat(kind)) code.reserve(text.size() / 8, text.size() / 4);
  read_code_fields(text, BlockParser(text, code).parse(), order, code);
  return code;
}

Code code_in_object(std::string_view line, std::optional<CodeKind> kind,
                    const std::optional<Ordering>& order) {
  const CodeObject object = parse_code_object(line);
  const CodeKind own = code_kind_named(object.kind);
  if (kind && *kind != own) {
    throw Error("the code is a " + object.kind + ", which contradicts " +
                spell::option("from", name_of(*kind)));
  }
  return code_in_text(object.code, own, order);
}

}  // namespace

Code parse_code(std::string_view line, CodeKind kind, const std::optional<Ordering>& order,
                const Place& place) {
  try {
    return code_in_text(line, kind, order);
  } catch (const SyntaxError& error) {
    throw InputError(place_in_line(line, error.offset(), place), error.what());
  }
}

Code parse_code_line(std::string_view line, std::optional<CodeKind> kind,
                     const std::optional<Ordering>& order, const Place& place) {
  if (is_json_object(line)) {
    try {
      return code_in_object(line, kind, order);
    } catch (const Error& error) {
      throw InputError(place, error.what());
    }
  }
  if (kind) return parse_code(line, *kind, order, place);
  throw InputError(place, "say what the codes are with " + spell::option("from", "partition") +
                              ", cover, matching, vector, sequence, steps, phylo2vec or forest");
}

Place place_of_block(std::string_view line, std::optional<std::size_t> block, const Place& place) {
  if (!block || is_json_object(line)) return place;
  // A block is the innermost bracket around a digit other than 0: a row of zeros is only padding.
  constexpr ByteSet openings("{[(");
  std::size_t opening = std::string_view::npos;
  for (std::size_t at = 0, blocks_before = 0; at < line.size(); ++at) {
    if (openings.contains(line[at])) opening = at;
    if (opening == std::string_view::npos || !is_digit(line[at]) || line[at] == '0') continue;
    if (blocks_before++ == *block) return place_in_line(line, opening, place);
    opening = std::string_view::npos;
  }
  return place;
}

}  // namespace mulfold
