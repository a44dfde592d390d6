#include <algorithm>

#include "io/splitter.hpp"
#include "io/tokens.hpp"

namespace mulfold {
namespace {

constexpr std::size_t npos = std::string_view::npos;

std::ptrdiff_t open_parentheses(std::string_view text) {
  static constexpr ByteSet opening("(");
  static constexpr ByteSet closing(")");
  return static_cast<std::ptrdiff_t>(count_bytes(text, opening) - count_bytes(text, closing));
}

// `A;` or `'A b':1;` is a tree, where `Some words;` is not.
bool is_single_vertex(std::string_view line) {
  static constexpr ByteSet ends_name = ByteSet("(),;[").and_blanks();
  const std::size_t end = is_quote(line[0]) ? end_of_quote(line, 0) : find_byte(line, ends_name);
  const std::string_view rest = trim(line.substr(std::min(end, line.size())));
  const std::size_t stop = rest.find(';');
  const bool has_trees_after = rest.ends_with(';') && rest.find('(') != npos;
  return rest.find_first_of(";:[") == 0 && stop < rest.find_first_of("(),") &&
         (stop == rest.size() - 1 || has_trees_after);
}

// After a line that closes every parenthesis without a `;`, the record may still go on with the
// root's name or length, or with what shows that it is damaged.
bool continues_record(std::string_view next_line) {
  if (next_line.find_first_of(";:,)") == 0) return true;
  return next_line.ends_with(';') && next_line[0] != '#' && next_line.find('(') == npos;
}

class NewickSplitter final : public Splitter {
 public:
  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    text_ = text;
    is_last_ = is_last;
    std::size_t done = 0;
    while (done < text.size()) {
      if (is_blank(text[done]) || text[done] == ';') {
        where_ = text[done] == '\n' ? Where::line_start : std::max(where_, Where::indented);
        ++done;
      } else if (const std::size_t end = take(done, pieces); end != npos) {
        done = end;
      } else {
        break;
      }
    }
    return done;
  }

 private:
  enum class Where : std::uint8_t { line_start, indented, after_record };

  struct RecordEnd {
    std::size_t offset = npos;
    bool is_balanced_without_semicolon = false;
  };

  // `npos` if the line is not all here yet.
  [[nodiscard]] std::size_t end_of_line(std::size_t at) const {
    const std::size_t end = text_.find('\n', at);
    return end == npos && is_last_ ? text_.size() : end;
  }

  [[nodiscard]] std::string_view between(std::size_t begin, std::size_t end) const {
    return text_.substr(begin, end - begin);
  }

  // Parentheses are counted only if a line ends before the `;`, so clean files never pay for it.
  [[nodiscard]] RecordEnd end_of_record(std::size_t start) const {
    static constexpr ByteSet stops(";['\"\n");
    std::ptrdiff_t depth = 0;
    for (std::size_t at = start; at != npos;) {
      const std::size_t stop = find_byte(text_, stops, at);
      if (stop < text_.size() && text_[stop] == ';') return {stop + 1};
      if (stop == text_.size() && !is_last_) break;
      depth += open_parentheses(between(at, stop));
      if (stop == text_.size()) return {start + trim(text_.substr(start)).size(), depth == 0};
      if (text_[stop] != '\n') {
        at = end_of_comment_or_quote(text_, stop);
        continue;
      }
      at = skip_blanks(text_, stop);
      if (depth > 0) continue;
      const std::size_t line_end = end_of_line(at);
      if (line_end == npos) break;
      if (!continues_record(trim(between(at, line_end)))) return {stop, depth == 0};
    }
    return {is_last_ ? text_.size() : npos};
  }

  std::size_t take_record(std::size_t begin, std::size_t start, std::vector<Piece>& pieces) {
    const RecordEnd end = end_of_record(start);
    if (end.offset == npos) return npos;
    const std::string_view record = between(start, end.offset);
    const bool is_remark = end.is_balanced_without_semicolon && record.find_first_of(",#") == npos;
    pieces.push_back(is_remark ? skipped_text(record, start)
                               : Piece{Piece::Kind::newick, begin, end.offset});
    where_ = Where::after_record;
    is_in_log_ = false;
    return end.offset;
  }

  // SNaQ follows its result with a log that repeats it, and lists worse networks, indented.
  bool starts_log(std::string_view line, std::size_t at, std::vector<Piece>& pieces) {
    if (!line.starts_with("Dendroscope: (") || where_ != Where::indented) return false;
    pieces.push_back(
        {.kind = Piece::Kind::note,
         .begin = at,
         .end = at,
         .text = "skipped SNaQ's log from here on, with the networks of its other runs",
         .topic = "log skipped"});
    return is_in_log_ = true;
  }

  std::size_t take_line(std::size_t begin, std::size_t start, std::vector<Piece>& pieces) {
    const std::size_t end = end_of_line(start);
    if (end == npos) return npos;
    const std::string_view line = trim(between(start, end));
    if (is_in_log_ || starts_log(line, start, pieces)) return end;
    const std::size_t lead = find_tree_on_line(line);
    if (lead == 0) return take_record(begin, start, pieces);
    if (lead != npos && where_ != Where::after_record) {
      pieces.push_back(skipped_text(line.substr(0, lead), start));
      return start + lead;
    }
    pieces.push_back(skipped_text(line, start));
    return end;
  }

  // Takes the comments at `begin` and what follows them; `npos` if more text is needed.
  std::size_t take(std::size_t begin, std::vector<Piece>& pieces) {
    std::size_t start = begin;
    while (start < text_.size() && text_[start] == '[') {
      const std::size_t end = end_of_comment(text_, start);
      if (end == not_closed && !is_last_) return npos;
      if (end == not_closed) {
        pieces.push_back({Piece::Kind::invalid, start, start, "this comment is not closed"});
        return text_.size();
      }
      // Only annotations such as [&W 2] belong to the record, and only on its own line or before.
      if (text_[begin + 1] != '&') return end;
      start = skip_blanks(text_, end);
      if (where_ == Where::after_record && between(end, start).find('\n') != npos) return end;
    }
    if (start == text_.size()) return is_last_ ? start : npos;
    if (text_[start] == ';') return start;
    const bool is_tree = text_[start] == '(' && (!is_in_log_ || where_ == Where::line_start);
    return is_tree ? take_record(begin, start, pieces) : take_line(begin, start, pieces);
  }

  std::string_view text_;
  bool is_last_ = false;
  Where where_ = Where::line_start;
  bool is_in_log_ = false;
};

}  // namespace

std::size_t find_tree_on_line(std::string_view line) {
  if (line.empty() || line[0] == '#') return npos;
  if (line[0] == '(' || is_single_vertex(line)) return 0;
  if (line[0] == '%' || line.starts_with("//")) return npos;
  // A tree that has lost its start must end in an error, not pass for a remark.
  const std::string_view first_record = line.substr(0, line.find(';'));
  if (first_record.size() < line.size() && open_parentheses(first_record) < 0) return 0;

  const std::size_t start = std::min(line.find('('), line.find("[&"));
  if (start == npos || start >= first_record.size() || first_record.find(',', start) == npos)
    return npos;
  const std::string_view lead = line.substr(0, start);
  const std::string_view words = trim(lead);
  const bool is_whole = line.ends_with(';') || open_parentheses(line) > 0 || lead.ends_with('\t');
  const bool is_label = words.ends_with('=') || words.ends_with(':') || lead.ends_with('\t') ||
                        words.find_first_of(" ,") == npos;
  return is_whole && is_label ? start : npos;
}

Piece skipped_text(std::string_view text, std::size_t begin) {
  return {.kind = Piece::Kind::note,
          .begin = begin,
          .end = begin,
          .text = "skipped text that is not a tree: " + cite(trim(text)),
          .topic = "text skipped"};
}

std::unique_ptr<Splitter> newick_splitter() { return std::make_unique<NewickSplitter>(); }

}  // namespace mulfold
