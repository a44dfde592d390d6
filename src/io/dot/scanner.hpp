#pragma once

#include "io/format/format.hpp"

namespace mulfold {

/// The tokens of DOT. Every method may throw `SyntaxError`.
class DotScanner {
 public:
  explicit DotScanner(std::string_view text) : text_(text) {}

  /// Whether this comes next, after blanks and comments.
  bool sees(std::string_view token);
  bool takes(std::string_view token);
  void expect(std::string_view token);
  /// The same for a keyword, which may be in any case, but not in quotes.
  bool takes_keyword(std::string_view keyword);

  /// A name or value. Quoted parts are joined, and escapes other than `\"` stay as written.
  std::string word();

  /// Of the next token.
  std::size_t offset();
  [[noreturn]] void fail(std::string_view expected);

 private:
  void append_quoted(std::string& word);

  std::string_view text_;
  std::size_t at_ = 0;
};

/// What Graphviz shows for a word. In a label, `\N` is the vertex's id and `\n` a blank.
[[nodiscard]] std::string dot_text(std::string_view word, const std::string_view* id = nullptr);

/// Whether the text starts with a graph, after any comments.
[[nodiscard]] bool starts_dot_graph(std::string_view text);
[[nodiscard]] bool is_dot_line(std::string_view line);

/// One piece for each graph.
[[nodiscard]] std::unique_ptr<Splitter> dot_splitter();

}  // namespace mulfold
