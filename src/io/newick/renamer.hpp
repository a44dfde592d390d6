#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/record.hpp"
#include "mulfold/io/format/options.hpp"

namespace mulfold {

/// What NEXUS calls a record without a name.
[[nodiscard]] inline std::string name_for_number(std::uint64_t number) {
  return "record" + std::to_string(number);
}

/// Changes the names that a program would misread, in the records of one file. A name always gets
/// the same substitute, which no other name gets. Time is linear, and memory follows the names.
class Renamer {
 public:
  Renamer(Program program, Quoting format) : program_(program), format_(format) {}

  [[nodiscard]] Record rename(Record record);

  /// One warning that lists the changes so far, if there are any.
  void note_changes(Notes* notes) const;

 private:
  /// Names that are given, and those that are written for them.
  class Substitutes {
   public:
    /// Empty if the name has none yet.
    [[nodiscard]] std::string_view of(std::string_view name);
    /// Gives the name `wanted`, with a number after it if that is taken.
    std::string_view give(std::string_view name, const std::string& wanted);
    [[nodiscard]] bool is_taken(std::string_view name) const {
      return written_.find(name).has_value();
    }

   private:
    NameTable given_, written_;
    /// By given name, and by written name.
    std::vector<NameId> substitute_;
    std::vector<std::uint64_t> last_number_;
  };

  [[nodiscard]] Network rename_vertices(const Network& network);
  [[nodiscard]] std::string record_name(const Record& record);
  std::string_view change(Substitutes& names, std::string_view name, const std::string& wanted);

  Program program_;
  Quoting format_;
  Substitutes vertices_, records_;
  std::uint64_t last_unnamed_ = 0, change_count_ = 0;
  std::vector<std::string> changes_;
};

}  // namespace mulfold
