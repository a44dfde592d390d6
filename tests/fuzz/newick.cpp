// Raw bytes, which also reach gzip, the encodings, other programs' files and the choice of format.
#include "fuzz/fuzz.hpp"

void fuzz::test(std::string_view bytes) { read_records(std::string(bytes)); }
