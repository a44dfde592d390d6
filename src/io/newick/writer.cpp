#include <array>
#include <cstring>

#include "core/copy_text.hpp"
#include "core/number_text.hpp"
#include "core/prefetch.hpp"
#include "core/scratch.hpp"
#include "core/text.hpp"
#include "core/trusted_network.hpp"
#include "io/newick/text_order.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/parallel.hpp"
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

  // The text after the first so many commas, up to and with so many more.
  void write(std::size_t skipped = 0, std::size_t commas = SIZE_MAX) {
    if (network_.vertex_count() == 1 && could_pass_for_a_mark(network_.name(0))) {
      out_ += in_quotes(network_.name(0));
      return finish(buffer_.data());
    }
    network_.is_tree() ? write_part<false>(skipped, commas) : write_part<true>(skipped, commas);
  }

 private:
  using Met = TextOrder::Met;

  static constexpr std::size_t longest_buffered_name = 256;
  static constexpr std::size_t room_for_a_vertex = longest_buffered_name + 6 * longest_number;

  template <bool HasHybrids>
  void write_part(std::size_t skipped, std::size_t commas) {
    Scratch<std::uint32_t> tags(HasHybrids ? network_.vertex_count() : 0);
    std::ranges::transform(TrustedNetwork::in_degrees(network_), tags.data(),
                           [](Arc parents) { return parents > 1 ? TextOrder::untagged : 0; });
    const Scratch<TextOrder::Step> path(network_.vertex_count() - network_.leaf_count() + 1);
    bottom_ = path.data();
    const Arc* const carriers = options_.carriers.empty() ? nullptr : options_.carriers.data();
    TextOrder order{first_arc_.data(), head_.data(), tags.data(),
                    carriers,          path.data(),  network_.root()};
    if (skipped != 0) order = skip<HasHybrids>(order, skipped);
    const bool is_bare = !has_values_ && !may_need_quotes_ && options_.labels.empty() &&
                         carriers == nullptr && !options_.repeats_hybrid_names &&
                         !names_.all_text().empty();
    if (head_.size() > most_in_cache) {
      is_bare ? walk<HasHybrids, true, true>(order, commas)
              : walk<HasHybrids, false, true>(order, commas);
    } else {
      is_bare ? walk<HasHybrids, true, false>(order, commas)
              : walk<HasHybrids, false, false>(order, commas);
    }
  }

  template <bool HasHybrids>
  [[nodiscard, gnu::noinline]] TextOrder skip(TextOrder order, std::size_t commas) const {
    for (std::uint32_t tag = 0; commas != 0; --commas) {
      while (order.meet<HasHybrids, true>(tag) == Met::interior)
        prefetch_last_child<HasHybrids>(order);
      for (; !order.goes_on(); --order.top) {
        if (HasHybrids) prefetch_after(order);
      }
    }
    return order;
  }

  // `IsBare` says that there is nothing to write but names without quotes, and tags.
  template <bool HasHybrids, bool IsBare, bool IsLarge>
  [[gnu::noinline]] void walk(const TextOrder& start, std::size_t commas) {
    TextOrder order = start;
    const NameId* const name_ids = name_ids_.data();
    char* at = buffer_.data();
    for (;;) {
      at = with_room(at);
      std::uint32_t tag = 0;
      const Met met = order.meet<HasHybrids, !IsBare>(tag);
      if (met == Met::interior) {
        *at++ = '(';
        if (IsLarge) prefetch_last_child<HasHybrids>(order);
        continue;
      }
      if (met == Met::leaf) {
        if (IsLarge) prefetch_names_after(order.vertex);
        at = put_name<IsBare>(at, name_ids[order.vertex]);
      } else if (!IsBare && options_.repeats_hybrid_names) {
        at = repeat_name(at, order.vertex);
      }
      for (;; --order.top) {
        if (tag != 0) at = put_integer(copy_text("#H", at), tag);
        if (order.top == bottom_) return finish(at);
        if (!IsBare && has_values_) at = put_values(at, order.top->arc);
        if (order.goes_on()) break;
        *at++ = ')';
        if (IsLarge) HasHybrids ? prefetch_after(order) : prefetch_names_after(order.top->vertex);
        at = with_room(at);
        if (!IsBare && !options_.labels.empty()) {
          at = put_integer(at, options_.labels[order.top->vertex]);
        } else if (name_ids[order.top->vertex] != no_name) {
          at = put_name<IsBare>(at, name_ids[order.top->vertex]);
        }
        tag = HasHybrids ? order.top->tag : 0;
      }
      *at++ = ',';
      if (IsLarge && --commas == 0) return static_cast<void>(flush(at));
    }
  }

  // Leaves mostly come in the order of their numbers, but their names may lie anywhere.
  [[gnu::always_inline]] void prefetch_names_after(Vertex v) const {
    names_.prefetch(ahead_of(name_ids_, v), ahead_of(name_ids_, v, 64));
  }

  // It waits for all below the first child, which is time to fetch it.
  template <bool HasHybrids>
  [[gnu::always_inline]] static void prefetch_last_child(const TextOrder& order) {
    const Vertex last = order.head[order.top->end - 1];
    __builtin_prefetch(order.first_arc + last);
    if (HasHybrids) __builtin_prefetch(order.tags + last);
  }

  // Vertices usually end in about the order of their numbers, and their hybrid children lie
  // anywhere.
  [[gnu::always_inline]] void prefetch_after(const TextOrder& order) const {
    const std::size_t soon =
        std::min<std::size_t>(order.top->end + std::size_t{256}, head_.size() - 2);
    __builtin_prefetch(order.tags + order.head[soon]);
    __builtin_prefetch(order.tags + order.head[soon + 1]);
  }

  [[gnu::noinline]] char* flush(const char* at) {
    out_.append(buffer_.data(), at - buffer_.data());
    return buffer_.data();
  }

  char* with_room(char* at) {
    return at > &buffer_[buffer_.size() - room_for_a_vertex] ? flush(at) : at;
  }

  void finish(char* at) {
    const ArcValues& root = network_.root_values();
    if (has_value(root.length) || has_value(root.support) || has_value(root.gamma))
      at = put_values(at, root);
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

  char* put_values(char* at, Arc arc) const {
    if (lengths_alone_ == nullptr) return put_values(at, network_.values(arc));
    if (!has_value(lengths_alone_[arc])) return at;
    *at = ':';
    return put_number(at + 1, lengths_alone_[arc]);
  }

  [[gnu::noinline]] char* put_values(char* at, const ArcValues& values) const {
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
  const TextOrder::Step* bottom_ = nullptr;
  const double* lengths_alone_ =
      options_.lengths && network_.has_lengths() && !network_.has_support() && !network_.has_gamma()
          ? network_.columns().length.data()
          : nullptr;
  bool has_values_;
  bool may_need_quotes_ = true;
  std::array<char, 8192> buffer_;
};

// The second thread first goes through the other's part without writing, to learn the tags, and so
// it gets less to write.
void write_on_two_threads(const Network& network, std::string& out, const NewickOptions& options) {
  const std::size_t commas = network.reticulation_count() + network.leaf_count() - 1;
  const std::size_t first_part = commas / 100 * (network.has_values() ? 55 : 66);
  std::string second_part;
  run_ranges_in_order(2, 2, 1, [&](std::size_t part, std::size_t) -> Finish {
    part == 0 ? NewickWriter(network, out, options).write(0, first_part)
              : NewickWriter(network, second_part, options).write(first_part);
    return nullptr;
  });
  out += second_part;
}

}  // namespace

void write_newick(const Network& network, std::string& out, const NewickOptions& options) {
  for (const std::size_t size : {options.labels.size(), options.carriers.size()}) {
    if (size != 0 && size != network.vertex_count()) {
      throw Error("expected one label or carrier for each of " +
                  counted(network.vertex_count(), "vertex", "vertices") + " but got " +
                  std::to_string(size));
    }
  }
  constexpr std::size_t fewest_leaves_for_two_threads = 2 * most_in_cache;
  if (options.threads > 1 && network.leaf_count() > fewest_leaves_for_two_threads)
    return write_on_two_threads(network, out, options);
  NewickWriter(network, out, options).write();
}

std::string to_newick(const Network& network, const NewickOptions& options) {
  std::string text;
  write_newick(network, text, options);
  return text;
}

}  // namespace mulfold
