#include "io/codes/fields.hpp"
#include "io/text/text_writer.hpp"
#include "mulfold/io/codes.hpp"
#include "mulfold/io/json.hpp"

namespace mulfold {
namespace {

void put_block(Block block, std::string_view brackets, std::size_t width, TextWriter& out) {
  out.put(brackets[0]);
  if (std::max(block.size(), width) == 2) {
    char* at = put_integer(out.room(2 * longest_number + 2), block[0]);
    *at = ',';
    at = put_integer(at + 1, block.size() == 2 ? block.back() : 0);
    *at = brackets[1];
    return out.wrote_up_to(at + 1);
  }
  for (std::size_t i = 0; i < std::max(block.size(), width); ++i) {
    if (i != 0) out.put(',');
    out.put_integer(i < block.size() ? block[i] : 0);
  }
  out.put(brackets[1]);
}

void write_entries(const Code& code, std::string& text) {
  TextWriter out(text);
  out.put('[');
  for (std::size_t i = 0; i < code.entries().size(); ++i) {
    if (i != 0) out.put(',');
    out.put_integer(code.entries()[i]);
  }
  out.put(']');
  out.flush();
}

void write_blocks(const Code& code, std::string& text) {
  const bool is_vector = code.kind() == CodeKind::vector;
  const bool is_list = code.kind() != CodeKind::matching;
  const std::string_view brackets = is_vector ? "[]" : is_list ? "{}" : "()";
  const std::string_view outer = code.kind() == CodeKind::sequence ? "[]" : brackets;
  const bool is_enclosed = is_list || code.size() == 0;
  TextWriter out(text);
  if (is_enclosed) out.put(outer[0]);
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (i != 0 && is_list) out.put(',');
    put_block(code.block(i), brackets, is_vector ? code.width() : 0, out);
    if (code.count(i).small() == 1U) continue;
    out.put('^');
    out.put(code.count(i).decimal());
  }
  if (is_enclosed) out.put(outer[1]);
  out.flush();
}

void write_block_members(const Code& code, JsonWriter& json) {
  std::vector<Label> row;
  json.member("blocks").list([&] {
    for (std::size_t i = 0; i < code.size(); ++i) {
      row.assign(code.block(i).begin(), code.block(i).end());
      if (code.kind() == CodeKind::vector) row.resize(code.width());
      json.values(row);
    }
  });
  if (code.kind() == CodeKind::partition || code.kind() == CodeKind::forest) {
    json.member("counts").list([&] {
      for (std::size_t i = 0; i < code.size(); ++i) json.value(code.count(i).decimal());
    });
  }
  if (code.kind() == CodeKind::forest) json.member("roots").values(code.roots());
}

}  // namespace

void write_code(const Code& code, std::string& out) {
  const std::size_t numbers = code.all_labels().size() + code.entries().size();
  const std::size_t guess = out.size() + (std::to_string(numbers).size() + 2) * numbers +
                            (code.names() ? code.names()->all_text().size() : 0) +
                            code.leaf_name_ids().size();
  if (guess > out.capacity()) out.reserve(std::max(guess, 2 * out.size()));
  is_flat(code.kind()) ? write_entries(code, out) : write_blocks(code, out);
  write_code_fields(code, out);
}

std::string to_text(const Code& code) {
  std::string text;
  write_code(code, text);
  return text;
}

void write_code_json(const Code& code, std::uint64_t record_number, std::string& out) {
  JsonWriter json(out, "code");
  json.integer("record", record_number)
      .text("kind", name_of(code.kind()))
      .text("code", to_text(code))
      .text("order", code.order().name())
      .boolean("gaps", code.has_gaps());
  if (is_flat(code.kind())) {
    json.member("entries").values(code.entries());
  } else {
    write_block_members(code, json);
  }
  if (code.names())
    json.member("names").list(code.leaf_name_ids(),
                              [&](NameId id) { json.value((*code.names())[id]); });
  json.close();
}

}  // namespace mulfold
