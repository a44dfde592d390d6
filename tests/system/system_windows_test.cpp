#include <gtest/gtest.h>

#include <random>

#include "mulfold/core/error.hpp"
#include "mulfold/io/bytes/output.hpp"
#include "mulfold/io/bytes/source.hpp"
#include "mulfold/system/command_line.hpp"
#include "mulfold/system/path.hpp"
#include "system/base_windows.hpp"
#include "system/library.hpp"
#include "system/process.hpp"

namespace mulfold {
namespace {

namespace fs = std::filesystem;
using Texts = std::vector<std::string>;

// Each test runs in a new folder.
class Windows : public testing::Test {
 protected:
  Windows() {
    fs::create_directory(folder_);
    fs::current_path(folder_);
  }
  ~Windows() override {
    fs::current_path(before_);
    std::error_code ignored;
    fs::remove_all(LR"(\\?\)" + folder_.native(), ignored);
  }

  static void save(const std::string& path, std::string_view text) {
    Output output(path);
    output.write(text);
    output.commit();
  }
  static std::string load(const std::string& path) { return read_bytes(Input::file(path)); }
  static std::ptrdiff_t file_count() { return std::distance(fs::directory_iterator("."), {}); }

 private:
  fs::path before_ = fs::current_path();
  fs::path folder_ = fs::temp_directory_path() / std::to_string(std::random_device()());
};

TEST_F(Windows, PathsAreUtf8AndBytesStay) {
  save("小麦🌾.nwk", "a\r\nb\n\x1A.");
  EXPECT_EQ(fs::file_size(L"小麦🌾.nwk"), 7);
  EXPECT_EQ(load("小麦🌾.nwk"), "a\r\nb\n\x1A.");
}

TEST_F(Windows, PathsMayBeLong) {
  const std::string name(200, 'x'), folder = name + '/' + name;
  fs::create_directory(os::to_path(name));
  fs::create_directory(os::to_path(folder));
  save(folder + "/a", "text");
  EXPECT_EQ(load(folder + "/../" + name + "\\a"), "text");
  EXPECT_EQ(os::expand_wildcards(folder + "/*"), Texts{folder + "/a"});
}

TEST_F(Windows, ADeviceIsNoFile) {
  save("NUL", "text");
  EXPECT_EQ(load("nul"), "");
  EXPECT_EQ(file_count(), 0);
}

TEST_F(Windows, ANameThatNoFileCanHaveIsRefused) {
  for (const char* name : {"a?.nwk", "12:30.nwk"}) EXPECT_THROW(Output{name}, FileError) << name;
  EXPECT_EQ(file_count(), 0);
}

TEST_F(Windows, AFileThatAnotherProgramHoldsIsUntouched) {
  save("a", "old");
  {
    Output begun("a");
    begun.write("new");
    const os::OwnedHandle held = os::open_handle(L"a", GENERIC_READ, FILE_SHARE_READ);
    EXPECT_THROW(begun.commit(), FileError);
    EXPECT_THROW(Output("a"), FileError);
  }
  EXPECT_EQ(load("a"), "old");
  EXPECT_EQ(file_count(), 1);
}

TEST_F(Windows, AFileThatIsBeingReadIsReplaced) {
  save("a", "the old text");
  {
    const auto source = open_bytes(Input::file("a"));
    save("a", "new");
  }
  EXPECT_EQ(load("a"), "new");
  EXPECT_EQ(file_count(), 1);
}

TEST_F(Windows, Wildcards) {
  for (const char* folder : {"d1", "d2", "d3"}) fs::create_directory(folder);
  for (const char* name : {"b.tre", "Ä.TRE", "a.trees", ".c.tre", "d1/x.tre", "d2/x.tre"})
    save(name, "");
  EXPECT_EQ(os::expand_wildcards("*.tre"), (Texts{"b.tre", "Ä.TRE"}));
  EXPECT_EQ(os::expand_wildcards("ä*"), Texts{"Ä.TRE"});
  EXPECT_EQ(os::expand_wildcards("?.*e*s*"), Texts{"a.trees"});
  EXPECT_EQ(os::expand_wildcards(".*"), Texts{".c.tre"});
  EXPECT_EQ(os::expand_wildcards("d?\\x.tre"), (Texts{"d1\\x.tre", "d2\\x.tre"}));
  EXPECT_EQ(os::expand_wildcards("./*/*.tre"), (Texts{"./d1/x.tre", "./d2/x.tre"}));
  for (const char* same : {"*.nwk", "no/*", "missing", "-", ""})
    EXPECT_EQ(os::expand_wildcards(same), Texts{same});
}

TEST_F(Windows, AReadOfASilentPipeGivesUpAndLosesNothing) {
  HANDLE reading = nullptr, writing = nullptr;
  ASSERT_TRUE(CreatePipe(&reading, &writing, nullptr, 0));
  const os::OwnedHandle out(reading);
  os::OwnedHandle in(writing);
  const HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
  SetStdHandle(STD_INPUT_HANDLE, reading);
  os::File file;
  EXPECT_TRUE(file.open_to_read("-"));
  SetStdHandle(STD_INPUT_HANDLE, input);
  std::array<char, 8> buffer{};
  EXPECT_EQ(file.read(buffer), -1);
  EXPECT_EQ(errno, EINTR);
  DWORD count = 0;
  WriteFile(writing, "abc", 3, &count, nullptr);
  in.reset();
  EXPECT_EQ(file.read(buffer), 3);
  EXPECT_EQ(file.read(buffer), 0);
}

TEST_F(Windows, LibrariesComeFromThePathAndNotFromTheCurrentFolder) {
  const os::Library version("version", 0);
  EXPECT_NE(version.function<void()>("VerQueryValueW"), nullptr);
  EXPECT_EQ(version.function<void()>("missing"), nullptr);
  fs::copy_file(os::find_on_path(L"version.dll", nullptr), "libcopy-2.dll");
  EXPECT_EQ(os::Library("copy", 2).function<void()>("VerQueryValueW"), nullptr);
}

TEST_F(Windows, AProgramGetsItsArgumentsAndItsInput) {
  save("a 小.nwk", "(A,A);");
  const std::string command = os::to_text(fs::path(os::own_folder()).parent_path() / "mulfold");
  EXPECT_EQ(os::output_of({command, "fold", "a 小.nwk", "-"}, "(B,C);", false),
            "((A)#H1,#H1);\n(B,C);\n");
  EXPECT_EQ(
      os::output_of({command, "convert", "--drop", R"(a\"b c\)"}, R"((x,y,'a\"b c\');)", false),
      "(x,y);\n");
  EXPECT_EQ(os::output_of({command, "fold"}, "(A,", false), std::nullopt);
  EXPECT_EQ(os::output_of({"no such program"}, "", false), std::nullopt);
}

}  // namespace
}  // namespace mulfold
