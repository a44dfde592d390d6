#include "io/byte_scan.hpp"
#include "io/text_writer.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/io/newick.hpp"

namespace mulfold {
namespace {

constexpr ByteSet needs_quotes = ByteSet("()[]{},:;#'\"=\\").and_blanks();

class NewickWriter {
 public:
  NewickWriter(const Network& network, std::string& out, const NewickOptions& options)
      : network_(network),
        options_(options),
        out_(out),
        tag_(network.is_tree() ? 0 : network.vertex_count(), 0),
        has_values_(network.has_values()) {
    const std::string_view names = network.names().all_text();
    may_need_quotes_ = find_byte(names, needs_quotes) != names.size();
    const std::size_t per_arc = (has_values_ ? 16 : 5) + (options.labels.empty() ? 0 : 6);
    const std::size_t guess = out.size() + names.size() + per_arc * network.arc_count();
    if (guess > out.capacity()) out.reserve(std::max(guess, 2 * out.size()));
  }

  void write() {
    Column<Arc> path;
    Vertex v = network_.root();
    Arc arc = network_.first_arc(v);
    if (!network_.is_leaf(v)) out_.put('(');
    for (;;) {
      if (arc < network_.end_arc(v)) {
        const Vertex child = network_.head(arc);
        const bool is_first_visit = visit(child);
        if (is_first_visit && !network_.is_leaf(child)) {
          out_.put('(');
          path.push_back(arc);
          v = child;
          arc = network_.first_arc(v);
          continue;
        }
        if (is_first_visit) put_name(child);
      } else {
        put_name(v);
        if (path.empty()) break;
        arc = path.back();
        path.pop_back();
        v = path.empty() ? network_.root() : network_.head(path.back());
      }
      put_arc(arc);
      out_.put(++arc < network_.end_arc(v) ? ',' : ')');
    }
    put_values(network_.root_values());
    out_.put(';');
    out_.flush();
  }

 private:
  bool visit(Vertex v) {
    if (tag_.empty() || !network_.is_hybrid(v)) return true;
    if (tag_[v] != 0) return false;
    tag_[v] = ++tag_count_;
    return true;
  }

  void put_name(Vertex v) {
    if (!options_.labels.empty() && !network_.is_leaf(v)) {
      out_.put_integer(options_.labels[v]);
    } else if (network_.name_id(v) != no_name) {
      const std::string_view name = network_.name(v);
      if (may_need_quotes_ && find_byte(name, needs_quotes) != name.size()) {
        out_.put(newick_name(name));
      } else {
        out_.put(name);
      }
    }
  }

  void put_arc(Arc arc) {
    if (!tag_.empty() && tag_[network_.head(arc)] != 0) {
      out_.put("#H");
      out_.put_integer(tag_[network_.head(arc)]);
    }
    if (has_values_) put_values(network_.values(arc));
  }

  void put_values(const ArcValues& values) {
    const std::array fields = {options_.lengths ? values.length : no_value, values.support,
                               values.gamma};
    std::size_t count = fields.size();
    while (count != 0 && !has_value(fields[count - 1])) --count;
    for (std::size_t i = 0; i < count; ++i) {
      out_.put(':');
      if (has_value(fields[i])) out_.put_number(fields[i]);
    }
  }

  const Network& network_;
  const NewickOptions& options_;
  TextWriter out_;
  Column<std::uint32_t> tag_;
  std::uint32_t tag_count_ = 0;
  bool has_values_;
  bool may_need_quotes_ = true;
};

}  // namespace

std::string newick_name(std::string_view name) {
  if (find_byte(name, needs_quotes) == name.size()) return std::string(name);
  std::string quoted = "'";
  for (const char c : name) quoted.append(c == '\'' ? 2 : 1, c);
  return quoted + '\'';
}

void write_newick(const Network& network, std::string& out, const NewickOptions& options) {
  if (!options.labels.empty() && options.labels.size() != network.vertex_count()) {
    throw Error("expected " + counted(network.vertex_count(), "label") + " but got " +
                std::to_string(options.labels.size()));
  }
  NewickWriter(network, out, options).write();
}

std::string to_newick(const Network& network, const NewickOptions& options) {
  std::string text;
  write_newick(network, text, options);
  return text;
}

}  // namespace mulfold
