#include "io/codes/fields.hpp"

#include <charconv>
#include <deque>
#include <utility>

#include "core/prefetch.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/text_writer.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/core/record.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/io/newick.hpp"

namespace mulfold {
namespace {

constexpr std::string_view gaps_field = "gaps";
constexpr std::string_view order_field = "order=";
constexpr std::string_view roots_field = "roots=";

// A bare name is refused with any of these, as they mean that the line is not what it seems.
constexpr ByteSet ends_field_word = ByteSet("()[]{},:;#'\"=\\").and_blanks();

class FieldReader {
 public:
  FieldReader(std::string_view text, std::size_t at, const std::optional<Ordering>& order,
              Code& code)
      : text_(text), at_(at), order_(order), code_(code) {}

  void read() {
    while (skip_blanks()) {
      if (at_ != 0 && !is_blank(text_[at_ - 1])) fail("a tab");
      if (text_.substr(at_).starts_with(order_field)) {
        read_order();
      } else if (text_.substr(at_).starts_with(roots_field)) {
        read_roots();
      } else if (is_at_gaps()) {
        code_.mark_gaps();
        at_ += gaps_field.size();
      } else if (code_.leaf_name_ids().empty()) {
        read_names();
      } else {
        fail("',' or order=NAME or gaps after the names");
      }
    }
  }

 private:
  bool skip_blanks() {
    at_ = mulfold::skip_blanks(text_, at_);
    return at_ < text_.size();
  }

  [[noreturn]] void fail(const std::string& expected) const {
    throw SyntaxError(at_,
                      "expected " + expected + " but found " +
                          (at_ < text_.size() ? cite(text_.substr(at_)) : "the end of the line"));
  }

  [[nodiscard]] bool is_at_gaps() const {
    if (!text_.substr(at_).starts_with(gaps_field)) return false;
    const std::string_view rest = text_.substr(at_ + gaps_field.size());
    return rest.empty() || (is_blank(rest[0]) && !trim(rest).starts_with(','));
  }

  std::string_view read_word() {
    const std::size_t start = at_;
    while (at_ < text_.size() && !ends_field_word.contains(text_[at_])) ++at_;
    return text_.substr(start, at_ - start);
  }

  void read_order() {
    const std::size_t start = at_;
    if (std::exchange(has_order_, true)) throw SyntaxError(start, "the ordering is named twice");
    at_ += order_field.size();
    const std::string_view name = read_word();
    if (order_ && order_->name() == name) return;
    if (name == "custom") {
      throw SyntaxError(start, "the code was made with a caller's own ordering, and needs it");
    }
    code_.set_order(at_offset(start, [&] { return Ordering::named(name); }));
    if (order_) {
      throw SyntaxError(start, "the code was made with the ordering " + std::string(name) +
                                   ", which contradicts " + spell::option("order", order_->name()));
    }
  }

  void read_roots() {
    const std::size_t start = at_;
    if (!code_.roots().empty()) throw SyntaxError(start, "the roots are listed twice");
    at_ += roots_field.size() - 1;
    std::vector<Label> roots;
    do {
      ++at_;
      skip_blanks();
      const auto [end, error] =
          std::from_chars(text_.data() + at_, text_.data() + text_.size(), roots.emplace_back());
      if (error != std::errc()) fail("a root's label");
      at_ = end - text_.data();
    } while (skip_blanks() && text_[at_] == ',');
    at_offset(start, [&] { code_.set_roots(roots); });
  }

  std::string_view read_name() {
    const std::size_t start = at_;
    std::string_view name;
    if (skip_blanks() && is_quote(text_[at_])) {
      const std::size_t end = end_of_quote(text_, at_);
      if (end == not_closed) throw SyntaxError(at_, "this quote is not closed");
      name = unquoted_.emplace_back(unquote(text_.substr(at_, end - at_)));
      at_ = end;
    } else if (name = read_word(); name.empty()) {
      fail("a leaf's name");
    }
    if (name.size() > max_name_size) {
      throw SyntaxError(start, "a name has more than " + counted(max_name_size, "byte"));
    }
    return name;
  }

  void read_names() {
    const std::size_t start = at_;
    Column<std::string_view> names{read_name()};
    while (skip_blanks() && text_[at_] == ',') {
      ++at_;
      names.push_back(read_name());
    }
    at_offset(start, [&] { code_.set_leaf_names(names); });
  }

  std::string_view text_;
  std::size_t at_;
  const std::optional<Ordering>& order_;
  Code& code_;
  bool has_order_ = false;
  std::deque<std::string> unquoted_;
};

void write_leaf_names(const Code& code, std::string& out) {
  const Names& names = *code.names();
  const auto ids = code.leaf_name_ids();
  // Bare, these would read as the field `gaps`, or as the count of a matching's last pair.
  const std::string_view first = ids.empty() ? "" : names[ids[0]];
  const bool quotes_first = (ids.size() == 1 && first == gaps_field) || first.starts_with('^');
  const bool may_need_quotes =
      find_byte(names.all_text(), ends_field_word) != names.all_text().size();
  TextWriter writer(out);
  for (std::size_t i = 0; i < ids.size(); ++i) {
    if (ids.size() > most_in_cache) names.prefetch(ahead_of(ids, i), ahead_of(ids, i, 64));
    writer.put(i == 0 ? '\t' : ',');
    if (i == 0 && quotes_first) {
      writer.put(in_quotes(first));
    } else if (may_need_quotes) {
      writer.put(newick_name(names[ids[i]]));
    } else {
      writer.put(names[ids[i]]);
    }
  }
  writer.flush();
}

}  // namespace

void write_code_fields(const Code& code, std::string& out) {
  if (code.names()) write_leaf_names(code, out);
  for (std::size_t i = 0; i < code.roots().size(); ++i)
    (i == 0 ? out.append("\t").append(roots_field) : out += ',') += std::to_string(code.roots()[i]);
  if (code.order().kind() != default_order(code.kind()).kind()) {
    out.append("\t").append(order_field).append(code.order().name());
  }
  if (code.has_gaps()) out.append("\t").append(gaps_field);
}

void read_code_fields(std::string_view text, std::size_t at, const std::optional<Ordering>& order,
                      Code& code) {
  FieldReader(text, at, order, code).read();
}

}  // namespace mulfold
