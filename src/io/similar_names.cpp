#include "io/similar_names.hpp"

#include "core/hash.hpp"
#include "io/byte_scan.hpp"

namespace mulfold {

void warn_of_similar_names(const Network& network, Notes* notes) {
  static constexpr ByteSet changed_by_folding("ABCDEFGHIJKLMNOPQRSTUVWXYZ ");
  const Names& names = network.names();
  const std::string_view text = names.all_text();
  if (notes == nullptr || find_byte(text, changed_by_folding) == text.size()) return;

  Column<char> folded(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    folded[i] = static_cast<char>(c == ' ' ? '_' : c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
  }
  const auto folded_name = [&](NameId id) {
    return std::string_view(folded.data() + (names[id].data() - text.data()), names[id].size());
  };
  Column<char> is_leaf_name(names.size(), 0);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (network.is_leaf(v)) is_leaf_name[network.name_id(v)] = 1;
  }
  detail::HashIndex index;
  index.reserve(names.size());
  Column<std::uint32_t> hashes(names.size());
  for (NameId id = 0; id < names.size(); ++id) hashes[id] = index_hash(folded_name(id));
  for (NameId id = 1; id < names.size(); ++id) {
    index.prefetch(hashes[std::min<std::size_t>(id + 16, names.size() - 1)]);
    if (is_leaf_name[id] == 0) continue;
    const NameId twin = index.find_or_add(
        hashes[id], id, [&](NameId old) { return folded_name(old) == folded_name(id); });
    if (twin == id) continue;
    return add_warning(notes, "similar names",
                       cite(names[twin]) + " and " + cite(names[id]) +
                           " count as different names; use --map if they are one");
  }
}

}  // namespace mulfold
