#include "fuzz/fuzz.hpp"

#include <cstdint>
#include <cstdio>
#include <cstdlib>

void fuzz::require(bool holds, std::string_view evidence) {
  if (holds) return;
  std::fprintf(stderr, "a property fails: %s\n", mulfold::printable(evidence).c_str());
  std::abort();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fuzz::test({reinterpret_cast<const char*>(data), size});
  return 0;
}
