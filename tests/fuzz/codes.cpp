// Reads any bytes as an array, and as a code of each kind. What decodes must encode to something
// that decodes alike.
#include "mulfold/io/codes.hpp"

#include "fuzz/fuzz.hpp"
#include "mulfold/codes/check.hpp"
#include "mulfold/codes/encode.hpp"
#include "mulfold/io/npy.hpp"

namespace mulfold {
namespace {

void check_code(const Code& code) {
  const std::string text = to_text(code);
  fuzz::require(to_text(parse_code(text, code.kind())) == text, text);
  for (const CodeClass property : code_classes(code.kind()))
    fuzz::may_refuse([&] { static_cast<void>(why_not(code, property)); });
  if (code.kind() == CodeKind::forest) {
    const std::vector<Network> trees = decode_forest(code, 2000);
    const Code again = encode_forest(trees, {.order = code.order()});
    return fuzz::require(decode_forest(again).size() == trees.size(), text);
  }
  fuzz::may_refuse([&] { static_cast<void>(decode(code, {.folded = true})); });
  const Network network = decode(code, {.max_size = 2000});
  const Network again =
      decode(encode(network, code.kind(), {.order = code.order()}), {.max_size = 2000});
  fuzz::require(again.arc_count() == network.arc_count(), text);
}

}  // namespace
}  // namespace mulfold

void fuzz::test(std::string_view bytes) {
  using namespace mulfold;
  may_refuse([&] {
    const NpyReader array(bytes);
    for (std::size_t record = 0; record < std::min<std::size_t>(array.size(), 4); ++record)
      check_code(array.code(record));
  });
  may_refuse([&] { check_code(parse_code_line(bytes, std::nullopt)); });
  for (const std::string& kind : code_kind_names()) {
    may_refuse([&] { check_code(parse_code(bytes, code_kind_named(kind))); });
  }
}
