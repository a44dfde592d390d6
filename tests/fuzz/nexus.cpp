#include "fuzz/fuzz.hpp"

void fuzz::test(std::string_view bytes) { read_records("#NEXUS\n" + std::string(bytes)); }
