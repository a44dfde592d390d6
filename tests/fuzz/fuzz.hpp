#pragma once

#include <string_view>

#include "mulfold/core/error.hpp"

namespace fuzz {

/// Each target defines this.
void test(std::string_view bytes);

/// Whatever is accepted as a record must fold, and survive every output format.
void read_records(const std::string& bytes);

/// Aborts, showing `evidence`, unless it holds.
void require(bool holds, std::string_view evidence);

/// A refusal is fine. Any other exception is a finding.
template <class Action>
void may_refuse(Action action) {
  try {
    action();
  } catch (const mulfold::Error& error) {
    require(mulfold::printable(error.what()) == error.what(), error.what());
  }
}

}  // namespace fuzz
