// Edge lists, JSON, DOT and qpGraph.
#include "fuzz/fuzz.hpp"

void fuzz::test(std::string_view bytes) {
  for (const char* start : {"", "digraph {", R"({"format":"mulfold.network","version":1,)"}) {
    read_records(start + std::string(bytes));
  }
}
