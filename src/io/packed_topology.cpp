#include "io/packed_topology.hpp"

#include <algorithm>

// The number of names, the size of each, and their text. The number of vertices, and for each twice
// its number of children, or for a leaf one more than twice its name. Last, the head of each arc. A
// number takes seven bits of each of its bytes.

namespace mulfold {
namespace {

constexpr std::size_t longest_packed_number = 5;

char* pack_number(std::uint64_t number, char* to) {
  for (; number >= 128; number >>= 7U) [[unlikely]]* to++ = static_cast<char>(number | 128U);
  *to = static_cast<char>(number);
  return to + 1;
}

std::uint64_t unpack_number(const char*& from) {
  std::uint64_t number = 0;
  for (unsigned shift = 0;; shift += 7) {
    const std::uint64_t byte = static_cast<unsigned char>(*from++);
    number |= (byte & 127U) << shift;
    if (byte < 128) return number;
  }
}

}  // namespace

void pack_topology(const Network& network, Column<char>& bytes) {
  const Names& names = network.names();
  const std::span<const Arc> first_arc = network.columns().first_arc;
  const std::span<const NameId> name_of = network.columns().name;
  const std::size_t numbers = 1 + names.size() + name_of.size() + network.arc_count();
  const std::size_t start = bytes.size();
  bytes.resize(start + longest_packed_number * numbers + names.all_text().size());
  char* to = pack_number(names.size() - 1, &bytes[start]);
  for (NameId id = 1, count = names.size(); id < count; ++id)
    to = pack_number(names[id].size(), to);
  to = pack_number(name_of.size(), std::ranges::copy(names.all_text(), to).out);
  for (std::size_t v = 0; v < name_of.size(); ++v) {
    const std::uint64_t degree = first_arc[v + 1] - first_arc[v], is_leaf = degree == 0 ? 1 : 0;
    to = pack_number(2 * (degree + is_leaf * name_of[v]) + is_leaf, to);
  }
  for (const Vertex head : network.columns().head) to = pack_number(head, to);
  bytes.resize(to - bytes.data());
}

Network unpack_topology(const char* bytes) {
  Column<std::size_t> sizes(unpack_number(bytes));
  for (std::size_t& size : sizes) size = unpack_number(bytes);
  NameTable names;
  for (const std::size_t size : sizes) {
    names.intern({bytes, size});
    bytes += size;
  }
  NetworkColumns columns;
  columns.names = names.release();
  for (std::size_t left = unpack_number(bytes); left != 0; --left) {
    const std::uint64_t number = unpack_number(bytes);
    const bool is_leaf = number % 2 == 1;
    columns.name.push_back(is_leaf ? number / 2 : no_name);
    columns.first_arc.push_back(columns.first_arc.back() + (is_leaf ? 0 : number / 2));
  }
  columns.head.resize(columns.first_arc.back());
  for (Vertex& head : columns.head) head = unpack_number(bytes);
  return Network(std::move(columns));
}

}  // namespace mulfold
