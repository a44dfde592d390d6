#include <array>
#include <cstring>

#include "core/copy_text.hpp"
#include "core/number_text.hpp"
#include "core/prefetch.hpp"
#include "core/text.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/io/newick.hpp"

namespace mulfold {
namespace {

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
    may_need_quotes_ = must_quote(names);
    const std::size_t per_arc = (has_values_ ? 16 : 5) + (options.labels.empty() ? 0 : 6);
    const std::size_t guess = out.size() + names.size() + per_arc * network.arc_count();
    if (guess > out.capacity()) out.reserve(std::max(guess, 2 * out.size()));
  }

  void write() {
    if (network_.vertex_count() == 1 && could_pass_for_a_mark(network_.name(0))) {
      out_ += in_quotes(network_.name(0));
      return finish(buffer_.data());
    }
    const bool is_bare = !has_values_ && !may_need_quotes_ && options_.labels.empty() &&
                         options_.carriers.empty() && !options_.repeats_hybrid_names &&
                         !names_.all_text().empty();
    if (network_.is_tree()) return is_bare ? walk<false, true>() : walk<false, false>();
    is_bare ? walk<true, true>() : walk<true, false>();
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
  static constexpr std::size_t most_in_cache = 10'000;
  static constexpr std::size_t longest_buffered_name = 256;
  static constexpr std::size_t room_for_a_vertex = longest_buffered_name + 6 * longest_number;

  // `IsBare` says that there is nothing to write but names without quotes, and tags.
  template <bool HasHybrids, bool IsBare>
  [[gnu::noinline]] void walk() {
    const Arc* const first_arc = first_arc_.data();
    const Vertex* const head = head_.data();
    Column<std::uint32_t> tag_column = HasHybrids ? untagged_hybrids() : Column<std::uint32_t>();
    std::uint32_t* const tags = tag_column.data();
    const Arc* const carriers =
        IsBare || options_.carriers.empty() ? nullptr : options_.carriers.data();
    const bool is_large = head_.size() > most_in_cache;
    std::uint32_t tag_count = 0;
    Column<Step> path(network_.vertex_count() - network_.leaf_count() + 1);
    Step* const bottom = path.data();
    Step* top = bottom;
    char* at = buffer_.data();
    for (Vertex v = network_.root();; v = head[top->arc]) {
      at = with_room(at);
      std::uint32_t tag = HasHybrids ? tags[v] : 0;
      // All ones or 0, since the kind of vertex cannot be predicted.
      const std::uint32_t if_first = 0U - static_cast<std::uint32_t>(tag == untagged);
      std::uint32_t if_carrier = 0U - static_cast<std::uint32_t>(tag + 1 < 2);
      if (carriers != nullptr && tag != 0) if_carrier = carriers[v] == top->arc ? UINT32_MAX : 0;
      if (HasHybrids) tags[v] = tag &= ~if_first | (tag_count -= if_first);
      if (((first_arc[v + 1] - first_arc[v]) & if_carrier) != 0) {
        *at++ = '(';
        *++top = {first_arc[v], first_arc[v + 1], v, tag};
        if (!is_large) continue;
        // The last child waits for all below the first, which is time to fetch it.
        const Vertex last = head[top->end - 1];
        __builtin_prefetch(first_arc + last);
        if (HasHybrids) __builtin_prefetch(tags + last);
        continue;
      }
      // Leaves mostly come in the order of their numbers, but their names may lie anywhere.
      if (is_large) __builtin_prefetch(names_[ahead_of(name_ids_, v & if_carrier)].data());
      if (!IsBare && if_carrier == 0 && options_.repeats_hybrid_names) {
        at = repeat_name(at, v);
      } else {
        // A large network does not fetch the name of a hybrid that it only refers to.
        at = put_name<IsBare>(at, name_ids_[v & if_carrier] & if_carrier);
      }
      for (;; --top) {
        if (HasHybrids) at = put_tag(at, tag);
        if (top == bottom) return finish(at);
        if (!IsBare && has_values_) at = put_values(at, network_.values(top->arc));
        if (++top->arc != top->end) break;
        *at++ = ')';
        if (HasHybrids && is_large) prefetch_after(*top, tags);
        at = with_room(at);
        if (!IsBare && !options_.labels.empty()) {
          at = put_integer(at, options_.labels[top->vertex]);
        } else if (name_ids_[top->vertex] != no_name) {
          at = put_name<IsBare>(at, name_ids_[top->vertex]);
        }
        tag = top->tag;
      }
      *at++ = ',';
    }
  }

  // Nothing for 0, but without a branch.
  static char* put_tag(char* at, std::uint32_t tag) {
    const char* const end = put_integer(copy_text("#H", at), tag);
    return at + ((end - at) & -static_cast<std::ptrdiff_t>(tag != 0));
  }

  [[nodiscard]] Column<std::uint32_t> untagged_hybrids() const {
    Column<std::uint32_t> tags(network_.vertex_count());
    for (Vertex v = 0; v < tags.size(); ++v)
      tags[v] = untagged * static_cast<std::uint32_t>(network_.is_hybrid(v));
    return tags;
  }

  // Vertices usually end in about the order of their numbers, and their hybrid children lie
  // anywhere.
  [[gnu::always_inline]] void prefetch_after(const Step& ended, const std::uint32_t* tags) const {
    __builtin_prefetch(tags + ahead_of(head_, ended.end, 256));
    __builtin_prefetch(tags + ahead_of(head_, ended.end, 257));
    __builtin_prefetch(&ahead_of(head_, ended.end, 1024));
    __builtin_prefetch(&ahead_of(first_arc_, ended.vertex, 512));
    __builtin_prefetch(&ahead_of(std::span(tags, first_arc_.size() - 1), ended.vertex, 512));
  }

  [[gnu::noinline]] char* flush(const char* at) {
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

  [[nodiscard]] bool must_quote(std::string_view text) const {
    return needs_quotes(text, options_.quoting) ||
           (options_.quotes_dots && text.find('.') != std::string_view::npos);
  }

  [[gnu::noinline]] char* repeat_name(char* at, Vertex v) {
    return options_.labels.empty() || network_.is_leaf(v) ? put_name<false>(at, name_ids_[v])
                                                          : put_integer(at, options_.labels[v]);
  }

  template <bool IsBare>
  [[gnu::always_inline]] char* put_name(char* at, NameId id) {
    if (!IsBare && id == no_name) return at;
    const std::string_view name = names_[id];
    if (name.size() <= Names::padding && (IsBare || !may_need_quotes_)) [[likely]] {
      std::memcpy(at, name.data(), Names::padding);
      return at + name.size();
    }
    const bool is_plain =
        name.size() <= longest_buffered_name && !(may_need_quotes_ && must_quote(name));
    return is_plain ? copy_text(name, at) : put_unusual_name(at, name);
  }

  [[gnu::noinline]] char* put_unusual_name(char* at, std::string_view name) {
    at = flush(at);
    out_ += must_quote(name) ? in_quotes(name) : std::string(name);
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
  std::span<const NameId> name_ids_ = network_.columns().name;
  const Names& names_ = network_.names();
  bool has_values_;
  bool may_need_quotes_ = true;
  std::array<char, 8192> buffer_;
};

}  // namespace

void write_newick(const Network& network, std::string& out, const NewickOptions& options) {
  for (const std::size_t size : {options.labels.size(), options.carriers.size()}) {
    if (size != 0 && size != network.vertex_count()) {
      throw Error("expected one label or carrier for each of " +
                  counted(network.vertex_count(), "vertex", "vertices") + " but got " +
                  std::to_string(size));
    }
  }
  NewickWriter(network, out, options).write();
}

std::string to_newick(const Network& network, const NewickOptions& options) {
  std::string text;
  write_newick(network, text, options);
  return text;
}

}  // namespace mulfold
