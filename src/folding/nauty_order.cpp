#include <nausparse.h>

#include <algorithm>
#include <mutex>
#include <new>
#include <numeric>

#include "folding/colored_graph.hpp"
#include "mulfold/core/error.hpp"

// nauty calls this when memory runs out, and its own version ends the process. Ours wins in the
// wheel, and in a shared nauty that looks its functions up; `require_room` is for the other cases.
extern "C" [[gnu::weak, gnu::visibility("default")]] void alloc_error(const char* /*what*/) {
  throw std::bad_alloc();
}

namespace mulfold {
namespace {

// nauty recurses once for each level, and spends about the size of the graph on each node.
constexpr int most_nauty_levels = 1000;
constexpr std::uint64_t most_nauty_work = 2'000'000'000;

// Not every build of nauty is thread-safe, and none has more than one flag for stopping.
std::mutex nauty_mutex;
std::uint64_t nauty_nodes_left = 0;

void count_nauty_node(graph* /*graph*/, int* /*lab*/, int* /*ptn*/, int level, int /*cells*/,
                      int /*target*/, int /*code*/, int /*m*/, int /*n*/) {
  if (level > most_nauty_levels || nauty_nodes_left-- == 0) nauty_kill_request = 1;
}

// Throws `std::bad_alloc` unless nauty can have all that it may ask for: a set of vertices for each
// level and 1000 more, a copy of the graph, some arrays, and a margin for the stack and the heap.
void require_room(std::size_t vertices, std::size_t neighbors) {
  const std::size_t set = SETWORDSNEEDED(vertices) * sizeof(setword) + 64;
  ::operator delete(::operator new((most_nauty_levels + 1010) * set + 80 * vertices +
                                   sizeof(int) * neighbors + (std::size_t{2} << 20U)));
}

// What nauty allocates in one run. A thread that ends would otherwise take it along.
struct NautyMemory {
  sparsegraph output{};

  NautyMemory() = default;
  NautyMemory(const NautyMemory&) = delete;
  NautyMemory& operator=(const NautyMemory&) = delete;
  ~NautyMemory() {
    nauty_kill_request = 0;
    SG_FREE(output);
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
  }
};

// `cell_goes_on[v]` is 0 where a cell ends with v.
std::vector<int> run_nauty(const ColoredGraph& colored, std::vector<int> cell_goes_on) {
  std::vector<std::size_t> starts(colored.first_neighbor.begin(), colored.first_neighbor.end());
  std::vector<int> neighbors(colored.all_neighbors.begin(), colored.all_neighbors.end());
  std::vector<int> degrees(colored.size()), order(colored.size()), orbits(colored.size());
  for (Vertex v = 0; v < colored.size(); ++v) degrees[v] = colored.neighbors(v).size();
  std::iota(order.begin(), order.end(), 0);

  SG_DECL(input);
  input.nv = static_cast<int>(colored.size());
  input.nde = input.elen = neighbors.size();
  input.vlen = input.dlen = colored.size();
  input.v = starts.data();
  input.d = degrees.data();
  input.e = neighbors.data();
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  options.usernodeproc = count_nauty_node;
  statsblk statistics;

  const std::lock_guard lock(nauty_mutex);
  require_room(colored.size(), neighbors.size());
  NautyMemory memory;
  nauty_nodes_left = most_nauty_work / (colored.size() + neighbors.size());
  sparsenauty(&input, order.data(), cell_goes_on.data(), orbits.data(), &options, &statistics,
              &memory.output);
  if (statistics.errstatus == 0) return order;
  throw Error("no canonical form was found within the budget: " +
              counted(colored.size(), "vertex", "vertices") +
              " are tied in one piece with too many symmetries");
}

// Vertices with the same color and neighbors, by color and then by their number. Each further twin
// would cost nauty a level.
std::vector<std::span<const Vertex>> sets_of_twins(const ColoredGraph& colored,
                                                   Column<Vertex>& storage) {
  const auto before = [&](Vertex a, Vertex b) {
    if (colored.color[a] != colored.color[b]) return colored.color[a] < colored.color[b];
    return std::ranges::lexicographical_compare(colored.neighbors(a), colored.neighbors(b));
  };
  storage.resize(colored.size());
  std::iota(storage.begin(), storage.end(), 0);
  std::stable_sort(storage.begin(), storage.end(), before);
  std::vector<std::span<const Vertex>> sets;
  for (std::size_t begin = 0, end = 1; begin < storage.size(); begin = end++) {
    while (end < storage.size() && !before(storage[begin], storage[end])) ++end;
    sets.emplace_back(&storage[begin], end - begin);
  }
  std::stable_sort(sets.begin(), sets.end(), [&](const auto& a, const auto& b) {
    return std::pair(colored.color[a[0]], a.size()) < std::pair(colored.color[b[0]], b.size());
  });
  return sets;
}

}  // namespace

Column<Vertex> nauty_order(const ColoredGraph& colored) {
  Column<Vertex> storage;
  const auto twins = sets_of_twins(colored, storage);
  Column<Vertex> chosen;
  std::vector<int> cell_goes_on(twins.size(), 0);
  for (std::size_t i = 0; i < twins.size(); ++i) {
    chosen.push_back(twins[i][0]);
    if (i == 0 || twins[i].size() != twins[i - 1].size()) continue;
    cell_goes_on[i - 1] = colored.color[chosen[i]] == colored.color[chosen[i - 1]] ? 1 : 0;
  }
  Column<Vertex> scratch(colored.size(), no_vertex);
  Column<Vertex> order;
  for (const int i : run_nauty(subgraph(colored, chosen, scratch), std::move(cell_goes_on))) {
    order.insert(order.end(), twins[i].begin(), twins[i].end());
  }
  return order;
}

}  // namespace mulfold
