#include "draw/text/terminal.hpp"

#include <map>

#include "draw/layout/captions.hpp"
#include "draw/layout/lettering.hpp"

// Curves cannot be followed in a grid of characters. As in extended Newick, a hybrid has a tag,
// and each other arc into it is a dashed line that ends in that tag.

namespace mulfold::drawing {
namespace {

constexpr std::uint8_t up = 1, down = 2, left = 4, right = 8, dashed = 16;

constexpr std::string_view line_characters[]{" ", "│", "│", "│", "─", "┘", "┐", "┤",
                                             "─", "└", "┌", "├", "─", "┴", "┬", "┼"};

// An arc and the vertex at its end. The first twig is the root.
struct Twig {
  Vertex vertex;
  bool is_curve = false;
  std::string text{};
  std::size_t parent = 0, column = 0, row = 0;
  std::vector<std::size_t> children{};
};

struct TextRow {
  std::vector<std::uint8_t> lines;
  std::map<std::size_t, std::string> texts;
  std::string ending;

  [[nodiscard]] std::string text() const {
    std::string result;
    for (std::size_t column = 0; column < lines.size();) {
      if (const auto found = texts.find(column); found != texts.end()) {
        result += found->second;
        column += std::max<std::size_t>(text_columns(found->second), 1);
      } else {
        result += lines[column] == dashed ? "╌" : line_characters[lines[column]];
        ++column;
      }
    }
    return result + ending + '\n';
  }
};

class TextPicture {
 public:
  TextPicture(const Panel& panel, const DrawOptions& options, Notes* notes)
      : panel_(panel),
        network_(panel.network),
        options_(options),
        backbone_(arrange(panel, options, notes)) {
    grow_twigs();
    place_twigs();
    for (const Twig& twig : twigs_) draw_twig(twig);
  }

  [[nodiscard]] std::string text() const {
    std::string result;
    for (const TextRow& row : rows_) result += row.text();
    if (!backbone_.depths.is_to_scale()) return result;
    result += " ├";
    for (std::size_t i = 1; i < columns_for(backbone_.depths.bar); ++i) result += "─";
    return result + "┤ " + backbone_.depths.bar_text + '\n';
  }

 private:
  // Hybrids are numbered from the top, as they are first met.
  std::string tag(Vertex v) {
    return "#H" + std::to_string(tags_.try_emplace(v, tags_.size() + 1).first->second);
  }

  static void append(std::string& text, const std::vector<Caption>& captions) {
    for (const auto& [kind, value] : captions) {
      if (!text.empty()) text += ' ';
      text += kind == Caption::Kind::label   ? '[' + value + ']'
              : kind == Caption::Kind::gamma ? "γ=" + value
                                             : value;
    }
  }

  // A curve leaves above the straight arcs if its hybrid lies above.
  [[nodiscard]] std::vector<Arc> arcs_from_top(Vertex v, const std::vector<Vertex>& rank) const {
    std::vector<Arc> arcs = backbone_.arcs_out[v];
    for (Arc arc = network_.first_arc(v); arc < network_.end_arc(v); ++arc) {
      if (!backbone_.holds(network_, arc)) arcs.push_back(arc);
    }
    const auto key = [&](Arc arc) { return options_.keep_order ? arc : rank[network_.head(arc)]; };
    std::stable_sort(arcs.begin(), arcs.end(), [&](Arc a, Arc b) { return key(a) < key(b); });
    return arcs;
  }

  void grow_twigs() {
    std::vector<Vertex> order, rank(network_.vertex_count());
    backbone_.list_below(network_, network_.root(), order);
    for (Vertex i = 0; i < order.size(); ++i) rank[order[i]] = i;
    std::vector<std::pair<std::size_t, Arc>> waiting;
    const auto add = [&](Twig twig) {
      if (!twig.is_curve) {
        if (options_.ploidy && panel_.has_symbol[twig.vertex]) {
          append(twig.text, {{Caption::Kind::tag, panel_.is_auto[twig.vertex] ? "auto" : "allo"}});
        }
        append(twig.text, vertex_captions(panel_, backbone_, twig.vertex, options_));
        const std::vector<Arc> arcs = arcs_from_top(twig.vertex, rank);
        for (std::size_t i = arcs.size(); i-- > 0;) waiting.emplace_back(twigs_.size(), arcs[i]);
      }
      twigs_.push_back(std::move(twig));
    };
    for (add({network_.root()}); !waiting.empty();) {
      const auto [parent, arc] = waiting.back();
      waiting.pop_back();
      const Vertex v = network_.head(arc);
      Twig twig{v, !backbone_.holds(network_, arc), network_.is_hybrid(v) ? tag(v) : "", parent};
      append(twig.text, arc_captions(panel_, backbone_, arc, options_));
      twigs_[parent].children.push_back(twigs_.size());
      add(std::move(twig));
    }
  }

  [[nodiscard]] std::size_t columns_for(double depth) const {
    const double width = options_.width == 0 ? 50 : options_.width;
    return std::llround(depth / std::max(backbone_.depths.deepest(), 1.0) * width);
  }

  void place_twigs() {
    const bool is_to_scale = backbone_.depths.is_to_scale();
    const bool is_stretched = is_to_scale || options_.width != 0;
    for (Twig& twig : twigs_) {
      const std::size_t text = twig.is_curve || twig.text.empty() ? 0 : text_columns(twig.text) + 1;
      const bool is_root = &twig == twigs_.data();
      twig.column = text + (is_root ? 1 : twigs_[twig.parent].column + (is_stretched ? 1 : 3));
      if (is_stretched && !twig.is_curve) {
        const std::size_t depth = columns_for(backbone_.depths.x[twig.vertex]);
        twig.column = std::max(twig.column, twigs_[0].column + depth);
      }
      last_column_ = std::max(last_column_, twig.column);
      if (!twig.children.empty()) continue;
      twig.row = rows_.size();
      rows_.emplace_back();
    }
    for (std::size_t i = twigs_.size(); i-- > 0;) {
      Twig& twig = twigs_[i];
      if (twig.children.empty()) continue;
      twig.row = (twigs_[twig.children.front()].row + twigs_[twig.children.back()].row) / 2;
    }
    for (TextRow& row : rows_) row.lines.resize(last_column_ + 1);
  }

  void draw_twig(const Twig& twig) {
    TextRow& row = rows_[twig.row];
    const bool is_root = &twig == twigs_.data();
    const std::size_t start = is_root ? 0 : twigs_[twig.parent].column;
    const bool is_tip = twig.children.empty();
    const bool runs_to_names = twig.is_curve || (is_tip && !backbone_.depths.is_to_scale());
    const std::size_t end = runs_to_names ? last_column_ : twig.column;
    row.lines[start] |= right;
    for (std::size_t column = start + 1; column <= end; ++column) {
      row.lines[column] |= twig.is_curve ? dashed : left;
    }
    if (twig.is_curve) {
      row.texts[end] = ">";
      row.ending = ' ' + twig.text;
      return;
    }
    if (!twig.text.empty()) row.texts[twig.column - text_columns(twig.text) - 1] = twig.text;
    is_tip ? draw_name(twig.vertex, end, row) : draw_fork(twig);
  }

  void draw_name(Vertex v, std::size_t end, TextRow& row) const {
    for (std::size_t column = end + 2; column <= last_column_; ++column) row.texts[column] = "·";
    if (!network_.name(v).empty()) row.ending = ' ' + leaf_text(network_, v, options_);
    if (options_.ploidy) row.ending.insert(0, ' ' + panel_.ploidy[v]);
  }

  void draw_fork(const Twig& twig) {
    const std::size_t last = twigs_[twig.children.back()].row;
    for (std::size_t row = twigs_[twig.children.front()].row; row < last; ++row) {
      rows_[row].lines[twig.column] |= down;
      rows_[row + 1].lines[twig.column] |= up;
    }
    if (twig.children.size() == 1 && !network_.is_hybrid(twig.vertex)) {
      rows_[twig.row].texts[twig.column] = "•";
    }
  }

  const Panel& panel_;
  const Network& network_;
  const DrawOptions& options_;
  Backbone backbone_;
  std::map<Vertex, std::size_t> tags_;
  std::vector<Twig> twigs_;
  std::vector<TextRow> rows_;
  std::size_t last_column_ = 0;
};

}  // namespace

std::string draw_text(const Panel& panel, const DrawOptions& options, Notes* notes) {
  return TextPicture(panel, options, notes).text();
}

}  // namespace mulfold::drawing
