#include "mulfold/io/npy.hpp"

#include "codes/code_support.hpp"

namespace mulfold {
namespace {

std::string npy_of(const std::vector<std::string>& lines) {
  NpyWriter writer;
  for (const std::string& line : lines) writer.add(parse_code(line, CodeKind::vector));
  std::string bytes;
  writer.write([&](std::string_view piece) { bytes += piece; });
  return bytes;
}

TEST(VectorArray, PadsRowsAndRecords) {
  VectorArray array(12);
  array.add(parse_code("[[1,2,3]]", CodeKind::vector));
  array.add(parse_code("[[1],[2,3]]", CodeKind::vector));
  EXPECT_ERROR(array.add(parse_code("[]", CodeKind::vector)), "3 records with 2 rows of 3");
  EXPECT_ERROR(array.add(parse_code("[[2]]\tgaps", CodeKind::vector)), "gaps");
  EXPECT_ERROR(array.add(parse_code("[[2147483648]]", CodeKind::vector)), "2^31");
  EXPECT_EQ(array.shape(), (std::array<std::size_t, 3>{2, 2, 3}));
  EXPECT_EQ(array.entries(), (Column<std::int32_t>{1, 2, 3, 0, 0, 0, 1, 0, 0, 2, 3, 0}));
}

TEST(Npy, KeepsEachRecordsNamesAndOrdering) {
  const std::vector<std::string> lines = {"[[1,2]]", "[]\t'gaps'",
                                          "[[1,0],[2,3]]\tA,'b c'\torder=lex", "[[1]]\torder=dict"};
  const std::string bytes = npy_of(lines);
  const NpyReader reader(bytes);
  ASSERT_EQ(reader.size(), lines.size());
  for (std::size_t i = 0; i < lines.size(); ++i) EXPECT_EQ(to_text(reader.code(i)), lines[i]);
  EXPECT_ERROR(reader.code(2, Ordering::dict()), "contradicts");
  EXPECT_ERROR(reader.code(4), "only 4 records");
}

TEST(Npy, RefusesAFileCutAnywhereButBetweenItsArrays) {
  const std::string bytes = npy_of({"[[1,2]]\tA,B"});
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    const std::string cut = bytes.substr(0, size);
    EXPECT_EQ(support::error_of([&] { static_cast<void>(NpyReader(cut)); }) == "no error",
              size == npy_of({"[[1,2]]"}).size());
  }
}

TEST(Npy, RefusesWhatIsNoArrayOfVectors) {
  const auto read = [](std::string_view type, const std::string& shape, const std::string& data) {
    const std::string header =
        "{'descr': '" + std::string(type) + "', 'fortran_order': False, 'shape': " + shape + "}";
    const std::string bytes =
        std::string("\x93NUMPY\1\0", 8) + static_cast<char>(header.size()) + '\0' + header + data;
    return NpyReader(bytes).code(0);
  };
  EXPECT_ERROR(read("<f4", "(1, 1)", "abcd"), "'<f4', but vectors are integers");
  EXPECT_ERROR(read("|u1", "(2,)", "ab"), "1 dimension");
  EXPECT_ERROR(read("|u1", "(999999999999, 0, 0)", ""), "empty");
  EXPECT_ERROR(read("|u1", "(4294967296, 4294967296, 1)", ""), "cut short");
  EXPECT_ERROR(read("|u1", "(1, -1)", "a"), "'shape'");
  EXPECT_ERROR(read("|u1", "(1, 1)", "ab"), "what follows");
  EXPECT_ERROR(read("|i1", "(2, 1)", "\x01\xff"), "row 2 holds -1");
  EXPECT_ERROR(read("|u1", "(1, 2)", std::string("\0\1", 2)), "after the padding");
  EXPECT_ERROR(read("<u8", "(1, 1)", std::string(8, '\xff')), "too large");
}

}  // namespace
}  // namespace mulfold
