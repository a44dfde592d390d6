#include <algorithm>

#include "io/newick/newick.hpp"
#include "io/newick/program_log.hpp"
#include "io/newick/treemix.hpp"
#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

constexpr std::size_t npos = std::string_view::npos;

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
    line_end_ = 0;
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

  // Where the migration lines after a tree end; `npos` if more text is needed. A slow writer's
  // record does not wait for a line that may never come, but a full buffer ends by chance.
  // TreeMix always writes lengths.
  [[nodiscard]] std::size_t end_of_migrations(std::size_t start, std::size_t tree_end) const {
    constexpr std::size_t full_buffer = std::size_t{1} << 14U;
    for (std::size_t end = tree_end;;) {
      const std::size_t at = skip_blanks(text_, end);
      if (at == text_.size()) {
        const bool may_follow = has_migrations_ || end != tree_end ||
                                (at >= full_buffer && between(start, tree_end).find(':') != npos);
        return may_follow && !is_last_ ? npos : end;
      }
      if ((!is_digit(text_[at]) && text_[at] != '-') || between(end, at).find('\n') == npos)
        return end;
      const std::size_t line_end = end_of_line(at);
      if (line_end == npos) return npos;
      if (!is_migration_line(between(at, line_end))) return end;
      end = line_end;
    }
  }

  std::size_t take_record(std::size_t begin, std::size_t start, std::vector<Piece>& pieces,
                          std::string_view name = {}) {
    const RecordEnd tree = end_of_record(start);
    const std::size_t end = tree.offset == npos ? npos : end_of_migrations(start, tree.offset);
    if (end == npos) return npos;
    where_ = Where::after_record;
    const std::string_view record = between(start, tree.offset);
    if (tree.is_balanced_without_semicolon && record.find_first_of(",#") == npos) {
      pieces.push_back(skipped_text(record, start));
      return tree.offset;
    }
    Piece& piece = pieces.emplace_back(Piece{Piece::Kind::record, begin, end});
    if (!name.empty()) piece.text = name;
    log_.pass_record(piece);
    if (end != tree.offset) {
      piece.format = &treemix_format;
      has_migrations_ = true;
    }
    return end;
  }

  void take_quoted_tree(std::string_view line, std::string_view tree, std::vector<Piece>& pieces) {
    const std::string_view lead = line.substr(0, tree.data() - line.data() - 1);
    const std::string name(locus_in(lead));
    if (name.empty() && !lead.empty())
      pieces.push_back(skipped_remark(lead, lead.data() - text_.data()));
    const std::size_t at = tree.data() - text_.data();
    pieces.push_back({Piece::Kind::record, at, at + tree.size(), name});
  }

  std::size_t take_line(std::size_t begin, std::size_t start, std::vector<Piece>& pieces) {
    if (start >= line_end_) line_end_ = end_of_line(start);
    const std::size_t end = line_end_;
    if (end == npos) return npos;
    const std::string_view line = trim(between(start, end));
    if (log_.takes_line(line, start, where_ == Where::indented, pieces)) return end;
    if (const std::string_view tree = quoted_tree_in(line); !tree.empty()) {
      take_quoted_tree(line, tree, pieces);
      return end;
    }
    const std::size_t lead = find_tree_on_line(line);
    if (lead == 0) return take_record(begin, start, pieces);
    const std::string_view locus = lead == npos ? "" : locus_in(line.substr(0, lead));
    if (!locus.empty() &&
        (where_ != Where::after_record || trim(line.substr(0, lead)).ends_with(':')))
      return take_record(start + lead, start + lead, pieces, locus);
    if (lead != npos && where_ != Where::after_record) {
      pieces.push_back(skipped_remark(line.substr(0, lead), start));
      return start + lead;
    }
    note_annotations_in(between(begin, start), begin, pieces);
    const std::vector<std::string_view> leaves = row_of_leaves(line);
    for (const std::string_view leaf : leaves) {
      const std::size_t at = leaf.data() - text_.data();
      pieces.push_back({Piece::Kind::record, at, at + leaf.size()});
    }
    if (leaves.empty()) pieces.push_back(skipped_remark(line, start));
    return end;
  }

  // Only annotations such as [&W 2] and PhyloNet's [0.02] belong to the record that follows.
  [[nodiscard]] bool may_lead_record(std::string_view comment) const {
    return comment[1] == '&' ||
           (where_ != Where::after_record && parse_number(comment.substr(1, comment.size() - 2)));
  }

  std::size_t drop_comments(std::size_t begin, std::size_t end, std::vector<Piece>& pieces) const {
    note_annotations_in(between(begin, end), begin, pieces);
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
      if (start == begin && !may_lead_record(between(start, end))) return end;
      start = skip_blanks(text_, end);
      const bool ends_line = between(end, start).find('\n') != npos;
      if (ends_line && (where_ == Where::after_record || text_[begin + 1] != '&'))
        return drop_comments(begin, end, pieces);
    }
    if (start == text_.size() && !is_last_) return npos;
    if (start == text_.size() || text_[start] == ';') return drop_comments(begin, start, pieces);
    const bool is_tree =
        text_[start] == '(' && (!log_.is_skipping() || where_ == Where::line_start);
    return is_tree ? take_record(begin, start, pieces) : take_line(begin, start, pieces);
  }

  std::string_view text_;
  bool is_last_ = false;
  Where where_ = Where::line_start;
  // Found once for a line, which may hold many records.
  std::size_t line_end_ = 0;
  ProgramLog log_;
  bool has_migrations_ = false;
};

}  // namespace

std::unique_ptr<Splitter> newick_splitter() { return std::make_unique<NewickSplitter>(); }

}  // namespace mulfold
