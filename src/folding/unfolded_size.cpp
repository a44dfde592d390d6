#include "core/big_int.hpp"
#include "mulfold/folding/fold.hpp"

namespace mulfold {

std::string unfolded_size(const Network& network, Style style) {
  std::vector<BigInt> paths(network.vertex_count());
  paths.back() = 1;
  BigInt size = 0;
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    // Each count is freed once it is passed on: all together would take quadratic memory.
    const BigInt count = std::move(paths[v]);
    if (style == Style::quotient || network.out_degree(v) != 1) size += count;
    for (const Vertex child : network.children(v)) {
      if (network.is_leaf(child)) {
        size += count;
      } else {
        paths[child] += count;
      }
    }
  }
  return size.str();
}

}  // namespace mulfold
