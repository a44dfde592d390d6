#include <cstdio>
#include <mulfold/folding/fold.hpp>
#include <mulfold/io/newick.hpp>
#include <mulfold/io/reader.hpp>

int main() {
  const mulfold::Network tree = mulfold::parse("((A,B),((A,B),C));");
  std::puts(mulfold::to_newick(mulfold::fold(tree)).c_str());
}
