#include <array>

#include "core/copy_text.hpp"
#include "core/prefetch.hpp"
#include "io/byte_scan.hpp"
#include "io/number_text.hpp"
#include "io/tokens.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/io/newick.hpp"

namespace mulfold {
namespace {

bool needs_quotes(std::string_view text, Quoting quoting) {
  static constexpr ByteSet in_newick = ByteSet("()[]{},:;#'\"=\\").and_blanks();
  static constexpr ByteSet in_nexus = ByteSet("()[]{},:;#'\"=\\/*`+-<>").and_blanks();
  return find_byte(text, quoting == Quoting::nexus ? in_nexus : in_newick) != text.size();
}

// A lone leaf starts its line, where its name could pass for a remark or the mark of a format.
bool could_pass_for_a_mark(std::string_view name) {
  const std::string start = lower_case(name.substr(0, 7));
  return start.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == 0 ||
         start.starts_with("bzh") || start.starts_with("pk\3") || start == "begin" ||
         start == "digraph";
}

// The write position is passed by value, and the arrays are held directly: stores of `char` may
// alias anything, and would otherwise make the loop reload them all after each one.
class NewickWriter {
 public:
  NewickWriter(const Network& network, std::string& out, const NewickOptions& options)
      : network_(network), options_(options), out_(out), has_values_(network.has_values()) {
    const std::string_view names = network.names().all_text();
    may_need_quotes_ = needs_quotes(names, options.quoting);
    const std::size_t per_arc = (has_values_ ? 16 : 5) + (options.labels.empty() ? 0 : 6);
    const std::size_t guess = out.size() + names.size() + per_arc * network.arc_count();
    if (guess > out.capacity()) out.reserve(std::max(guess, 2 * out.size()));
  }

  template <bool HasHybrids>
  void write() {
    const Arc* const first_arc = first_arc_.data();
    const Vertex* const head = head_.data();
    Column<std::uint32_t> tag_column = HasHybrids ? untagged_hybrids() : Column<std::uint32_t>();
    std::uint32_t* const tags = tag_column.data();
    const Arc* const carriers = options_.carriers.empty() ? nullptr : options_.carriers.data();
    std::uint32_t tag_count = 0;
    Column<Step> path(network_.vertex_count() - network_.leaf_count() + 1);
    Step* top = path.data();
    char* at = buffer_.data();
    if (network_.vertex_count() == 1 && could_pass_for_a_mark(network_.name(0))) {
      out_ += in_quotes(network_.name(0));
      return finish(at);
    }
    for (Vertex v = network_.root();; v = head[top->arc]) {
      at = with_room(at);
      std::uint32_t tag = HasHybrids ? tags[v] : 0;
      const bool is_carrier =
          tag == 0 || (carriers == nullptr ? tag == untagged : carriers[v] == top->arc);
      if (tag == untagged) tag = tags[v] = ++tag_count;
      if (is_carrier && first_arc[v] != first_arc[v + 1]) {
        *at++ = '(';
        *++top = {first_arc[v], first_arc[v + 1], v, tag};
        // The last child waits for all below the first, which is time to fetch it.
        const Vertex last = head[top->end - 1];
        __builtin_prefetch(first_arc + last);
        if (HasHybrids) __builtin_prefetch(tags + last);
        continue;
      }
      if (is_carrier) at = put_name(at, v);
      for (;; --top) {
        if (tag != 0) at = put_integer(copy_text("#H", at), tag);
        if (top == path.data()) return finish(at);
        if (has_values_) at = put_values(at, network_.values(top->arc));
        if (++top->arc != top->end) break;
        *at++ = ')';
        if (HasHybrids) prefetch_after(*top, tags);
        at = with_room(at);
        at = options_.labels.empty() ? put_name(at, top->vertex)
                                     : put_integer(at, options_.labels[top->vertex]);
        tag = HasHybrids ? top->tag : 0;
      }
      *at++ = ',';
    }
  }

 private:
  /// A vertex on the path from the root, and the arc being written out of it.
  struct Step {
    Arc arc;
    Arc end;
    Vertex vertex;
    std::uint32_t tag;
  };

  static constexpr std::uint32_t untagged = UINT32_MAX;
  static constexpr std::size_t longest_buffered_name = 256;
  static constexpr std::size_t room_for_a_vertex = longest_buffered_name + 6 * longest_number;

  [[nodiscard]] Column<std::uint32_t> untagged_hybrids() const {
    Column<std::uint32_t> tags(network_.vertex_count());
    for (Vertex v = 0; v < tags.size(); ++v)
      tags[v] = untagged * static_cast<std::uint32_t>(network_.is_hybrid(v));
    return tags;
  }

  // Vertices usually end in about the order of their numbers, and their hybrid children lie
  // anywhere.
  void prefetch_after(const Step& ended, const std::uint32_t* tags) const {
    __builtin_prefetch(tags + ahead_of(head_, ended.end, 256));
    __builtin_prefetch(tags + ahead_of(head_, ended.end, 257));
    __builtin_prefetch(&ahead_of(head_, ended.end, 1024));
    __builtin_prefetch(&ahead_of(first_arc_, ended.vertex, 512));
    __builtin_prefetch(&ahead_of(std::span(tags, first_arc_.size() - 1), ended.vertex, 512));
  }

  char* flush(const char* at) {
    out_.append(buffer_.data(), at - buffer_.data());
    return buffer_.data();
  }

  char* with_room(char* at) {
    return at > &buffer_[buffer_.size() - room_for_a_vertex] ? flush(at) : at;
  }

  void finish(char* at) {
    at = put_values(at, network_.root_values());
    *at = ';';
    flush(at + 1);
  }

  [[gnu::always_inline]] char* put_name(char* at, Vertex v) {
    if (name_ids_[v] == no_name) return at;
    const std::string_view name = names_[name_ids_[v]];
    const bool is_plain = name.size() <= longest_buffered_name &&
                          !(may_need_quotes_ && needs_quotes(name, options_.quoting));
    return is_plain ? copy_text(name, at) : put_unusual_name(at, name);
  }

  [[gnu::noinline]] char* put_unusual_name(char* at, std::string_view name) {
    at = flush(at);
    out_ += newick_name(name, options_.quoting);
    return at;
  }

  char* put_values(char* at, const ArcValues& values) const {
    const std::array fields = {options_.lengths ? values.length : no_value, values.support,
                               values.gamma};
    std::size_t count = fields.size();
    while (count != 0 && !has_value(fields[count - 1])) --count;
    for (std::size_t i = 0; i < count; ++i) {
      *at++ = ':';
      if (has_value(fields[i])) at = put_number(at, fields[i]);
    }
    return at;
  }

  const Network& network_;
  const NewickOptions& options_;
  std::string& out_;
  std::span<const Arc> first_arc_ = network_.columns().first_arc;
  std::span<const Vertex> head_ = network_.columns().head;
  const NameId* name_ids_ = network_.columns().name.data();
  const Names& names_ = network_.names();
  bool has_values_;
  bool may_need_quotes_ = true;
  std::array<char, 8192> buffer_;
};

}  // namespace

std::string newick_name(std::string_view name, Quoting quoting) {
  return needs_quotes(name, quoting) ? in_quotes(name) : std::string(name);
}

void write_newick(const Network& network, std::string& out, const NewickOptions& options) {
  for (const std::size_t size : {options.labels.size(), options.carriers.size()}) {
    if (size != 0 && size != network.vertex_count()) {
      throw Error("expected one label or carrier for each of " +
                  counted(network.vertex_count(), "vertex", "vertices") + " but got " +
                  std::to_string(size));
    }
  }
  NewickWriter writer(network, out, options);
  if (network.is_tree()) {
    writer.write<false>();
  } else {
    writer.write<true>();
  }
}

std::string to_newick(const Network& network, const NewickOptions& options) {
  std::string text;
  write_newick(network, text, options);
  return text;
}

}  // namespace mulfold
