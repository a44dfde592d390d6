#include "io/nexus/splitter.hpp"

#include <map>
#include <utility>

#include "io/newick/newick.hpp"
#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

// The words of one NEXUS command. `,` and `=` are words of their own, and the end is an empty one.
class NexusWords {
 public:
  explicit NexusWords(std::string_view text) : text_(text) {}

  std::string next() {
    static constexpr ByteSet ends_word = ByteSet(",=;[(").and_blanks();
    start_ = skip_gaps(text_, at_);
    if (start_ >= text_.size() || text_[start_] == ';') return {};
    const bool is_quoted = is_quote(text_[start_]);
    at_ = is_quoted ? end_of_quote(text_, start_)
                    : std::max(find_byte(text_, ends_word, start_), start_ + 1);
    at_ = std::min(at_, text_.size());
    const std::string_view word = text_.substr(start_, at_ - start_);
    return is_quoted ? unquote(word) : std::string(word);
  }

  std::string next_keyword() { return lower_case(next()); }

  /// Whether the last word was this mark, and not a quoted name that looks like it.
  [[nodiscard]] bool was(char mark) const { return start_ < text_.size() && text_[start_] == mark; }
  [[nodiscard]] bool is_at_end() const { return start_ >= text_.size() || was(';'); }
  [[nodiscard]] std::size_t start() const { return start_; }
  [[nodiscard]] std::size_t offset() const { return at_; }

 private:
  std::string_view text_;
  std::size_t start_ = 0;
  std::size_t at_ = 0;
};

bool is_tree_keyword(std::string_view word) {
  return word == "tree" || word == "utree" || word == "network";
}

bool is_end_keyword(std::string_view word) { return word == "end" || word == "endblock"; }

// Files written by hand often lack the `;` before such a line.
bool starts_command(std::string_view line) {
  NexusWords words(line.substr(0, 300));
  const std::string keyword = words.next_keyword();
  if (is_end_keyword(keyword)) return words.next().empty() && words.was(';');
  for (int i = 0; i < 3 && is_tree_keyword(keyword); ++i) {
    words.next();
    if (words.was('=')) return true;
  }
  return false;
}

class NexusSplitter final : public Splitter {
 public:
  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    for (std::size_t done = 0;;) {
      const std::size_t begin = skip_gaps(text, done);
      if (begin == text.size()) return begin;
      const std::size_t end =
          begin == not_closed ? not_closed : end_of_command(text, begin, is_last);
      if (end == not_closed) {
        if (!is_last) return done;
        done = skip_blanks(text, done);
        pieces.push_back(
            {Piece::Kind::invalid, done, done, "a comment or quote from here on is not closed"});
        return text.size();
      }
      obey(text.substr(begin, end - begin), begin, pieces);
      done = end;
    }
  }

 private:
  enum class Block : std::uint8_t { none, trees, other };

  // Outside blocks, a line is a command: the header, or text that is none.
  [[nodiscard]] std::size_t end_of_command(std::string_view text, std::size_t at,
                                           bool is_last) const {
    static constexpr ByteSet stops(";['\"\n");
    const std::size_t line_end = text.find('\n', at);
    if (block_ == Block::none && !starts_with_word(text.substr(at), "begin")) {
      if (starts_with_word(text.substr(at), "#nexus")) return at + 6;
      return line_end == std::string_view::npos && is_last ? text.size() : line_end;
    }
    while (at != not_closed) {
      at = find_byte(text, stops, at);
      if (at == text.size()) return is_last ? at : not_closed;
      if (text[at] == ';') return at + 1;
      if (text[at] != '\n') {
        at = end_of_comment_or_quote(text, at, Quotes::after_blanks_too);
        continue;
      }
      const std::size_t next = skip_blanks(text, at);
      const std::size_t next_end = text.find('\n', next);
      if (next_end == std::string_view::npos && !is_last) break;
      if (starts_command(text.substr(next, next_end - next))) return at;
      at = next;
    }
    return not_closed;
  }

  void obey(std::string_view command, std::size_t begin, std::vector<Piece>& pieces) {
    NexusWords words(command);
    const std::string keyword = words.next_keyword();
    if (keyword == "begin") {
      begin_block(words.next_keyword());
    } else if (block_ == Block::none) {
      if (keyword != "#nexus" && command != ";") pieces.push_back(skipped_remark(command, begin));
    } else if (is_end_keyword(keyword)) {
      block_ = Block::none;
    } else if (block_ == Block::other) {
      if (keyword == "title") title_ = words.next_keyword();
      // Its rows are not read, so a number that stands for one must get its warning.
      if (keyword == "matrix" && !last_taxa_) last_taxa_ = std::make_shared<Translation>();
      if (keyword == "taxlabels") {
        note_annotations(command, begin, pieces);
        read_taxa_labels(words);
      }
      if (is_tree_keyword(keyword) && starts_command(command))
        pieces.push_back(skipped_remark(command, begin));
    } else if (is_tree_keyword(keyword)) {
      Piece piece = tree_piece(command, words, begin);
      const std::string_view head = command.substr(0, piece.begin - begin);
      note_annotations(head, begin, pieces);
      const std::string marks = lower_case(head);
      if (keyword == "utree" || marks.find("[&u]") != std::string::npos) piece.rooted = false;
      if (marks.find("[&r]") != std::string::npos) piece.rooted = true;
      pieces.push_back(std::move(piece));
    } else if (keyword == "translate") {
      note_annotations(command, begin, pieces);
      read_translation(words, begin, pieces);
    } else if (keyword == "link") {
      link_taxa(words);
    } else if (command.find('(') != std::string_view::npos) {
      pieces.push_back(skipped_remark(command, begin));
    }
  }

  // A chain has the same ones before each of its trees.
  void note_annotations(std::string_view text, std::size_t begin, std::vector<Piece>& pieces) {
    const std::size_t count = pieces.size();
    note_annotations_in(text, begin, pieces);
    if (pieces.size() == count) return;
    if (std::exchange(last_note_, pieces.back().text) == pieces.back().text) pieces.pop_back();
  }

  void begin_block(const std::string& name) {
    block_ = name == "trees" || name == "networks" ? Block::trees : Block::other;
    title_.clear();
    translation_ = taxa_ = last_taxa_;
  }

  // A number stands for the taxon at that position, unless it is a taxon's name.
  void read_taxa_labels(NexusWords& words) {
    auto taxa = std::make_shared<Translation>();
    std::vector<std::string> names;
    for (std::string name = words.next(); !words.is_at_end(); name = words.next()) {
      if (!words.was(',')) names.push_back(name);
    }
    for (const std::string& name : names) taxa->add_name(name);
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::string position = std::to_string(i + 1);
      if (taxa->find_name(position) == nullptr) taxa->add_key(position, names[i]);
    }
    taxa_by_title_[title_] = last_taxa_ = taxa;
  }

  void link_taxa(NexusWords& words) {
    for (std::string word = words.next_keyword(); !words.is_at_end(); word = words.next_keyword()) {
      if (word != "taxa" || words.next() != "=") continue;
      const auto found = taxa_by_title_.find(words.next_keyword());
      if (found != taxa_by_title_.end()) translation_ = taxa_ = found->second;
    }
  }

  void read_translation(NexusWords& words, std::size_t begin, std::vector<Piece>& pieces) {
    auto table = std::make_shared<Translation>(taxa_);
    for (std::string key = words.next(); !words.is_at_end(); key = words.next()) {
      const std::size_t at = begin + words.start();
      std::string name;
      std::size_t word_count = 0;
      for (std::string word = words.next(); !words.is_at_end() && !words.was(',');
           word = words.next()) {
        name += (word_count++ == 0 ? "" : " ") + word;
      }
      try {
        if (const std::string* listed = taxa_ ? taxa_->find_name(name) : nullptr) name = *listed;
      } catch (const Error& error) {
        pieces.push_back({Piece::Kind::invalid, at, at, error.what()});
      }
      table->add_name(name);
      if (name.empty() || !table->add_key(key, name)) {
        pieces.push_back(
            {Piece::Kind::invalid, at, at,
             "TRANSLATE gives the key " + cite(key) + (name.empty() ? " no name" : " two names")});
      } else if (word_count > 1) {
        pieces.push_back(
            note_piece(at, "several words in TRANSLATE",
                       "TRANSLATE has the unquoted name " + cite(name) + "; is a comma missing?"));
      }
    }
    translation_ = table;
  }

  [[nodiscard]] Piece tree_piece(std::string_view command, NexusWords& words,
                                 std::size_t begin) const {
    std::string name;
    for (std::string word = words.next(); !words.was('='); word = words.next()) {
      if (words.is_at_end() || words.was('('))
        return {Piece::Kind::invalid, begin, begin, "expected TREE name = (...);"};
      if (!name.empty() || !words.was('*')) name += (name.empty() ? "" : " ") + word;
      if (name.empty() && word.size() > 1) name = word.substr(1);
    }
    const std::size_t start = skip_blanks(command, words.offset());
    const std::size_t tree = std::min(skip_gaps(command, start), command.size());
    if (find_tree_on_line(command.substr(tree)) != 0) {
      return {Piece::Kind::invalid, begin + tree, begin + tree,
              "expected a tree but found " + cite(command.substr(tree))};
    }
    return {Piece::Kind::record, begin + start, begin + command.size(), name, translation_};
  }

  Block block_ = Block::none;
  std::string title_, last_note_;
  std::map<std::string, std::shared_ptr<const Translation>> taxa_by_title_;
  std::shared_ptr<const Translation> last_taxa_, taxa_, translation_;
};

}  // namespace

std::unique_ptr<Splitter> nexus_splitter() { return make_splitter<NexusSplitter>(); }

bool is_nexus_line(std::string_view line) {
  return starts_with_word(line, "#nexus") ||
         (starts_with_word(line, "begin") && line.find(';') != std::string_view::npos);
}

}  // namespace mulfold
