#include "io/code_fields.hpp"
#include "io/text_writer.hpp"
#include "mulfold/io/code_text.hpp"
#include "mulfold/io/json.hpp"

namespace mulfold {
namespace {

void put_block(Block block, std::string_view brackets, std::size_t width, TextWriter& out) {
  out.put(brackets[0]);
  for (std::size_t i = 0; i < std::max(block.size(), width); ++i) {
    if (i != 0) out.put(',');
    out.put_integer(i < block.size() ? block[i] : 0);
  }
  out.put(brackets[1]);
}

void write_blocks(const Code& code, std::string& text) {
  const bool is_vector = code.kind() == CodeKind::vector;
  const bool is_list = code.kind() != CodeKind::matching;
  const std::string_view brackets = is_vector ? "[]" : is_list ? "{}" : "()";
  const bool is_enclosed = is_list || code.size() == 0;
  const Count one(1);
  TextWriter out(text);
  if (is_enclosed) out.put(brackets[0]);
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (i != 0 && is_list) out.put(',');
    put_block(code.block(i), brackets, is_vector ? code.width() : 0, out);
    if (code.count(i) == one) continue;
    out.put('^');
    out.put(code.count(i).decimal());
  }
  if (is_enclosed) out.put(brackets[1]);
  out.flush();
}

}  // namespace

void write_code(const Code& code, std::string& out) {
  const std::size_t per_label = std::to_string(code.all_labels().size()).size() + 2;
  const std::size_t guess = out.size() + per_label * code.all_labels().size() +
                            (code.names() ? code.names()->all_text().size() : 0) +
                            code.leaf_name_ids().size();
  if (guess > out.capacity()) out.reserve(std::max(guess, 2 * out.size()));
  write_blocks(code, out);
  write_code_fields(code, out);
}

std::string to_text(const Code& code) {
  std::string text;
  write_code(code, text);
  return text;
}

void write_code_json(const Code& code, std::uint64_t record_number, std::string& out) {
  JsonObject object(out, "code");
  object.integer("record", record_number)
      .text("kind", name_of(code.kind()))
      .text("code", to_text(code))
      .text("order", code.order().name())
      .boolean("gaps", code.has_gaps())
      .array("blocks", code.size(), [&](std::size_t i, std::string& text) {
        TextWriter writer(text);
        put_block(code.block(i), "[]", code.kind() == CodeKind::vector ? code.width() : 0, writer);
        writer.flush();
      });
  if (code.kind() == CodeKind::partition) {
    object.array("counts", code.size(), [&](std::size_t i, std::string& text) {
      write_json_string(code.count(i).decimal(), text);
    });
  }
  if (code.names()) {
    object.array("names", code.leaf_name_ids().size(), [&](std::size_t i, std::string& text) {
      write_json_string((*code.names())[code.leaf_name_ids()[i]], text);
    });
  }
  object.close();
}

}  // namespace mulfold
