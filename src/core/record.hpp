#pragma once

#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/record.hpp"

namespace mulfold {

/// Runs `step`, and gives any `Error` the record's place if it has one.
template <class Step>
auto at_place_of(const Record& record, Step step) {
  allow_interrupt();
  try {
    return step();
  } catch (const Error& error) {
    if (record.place.file.empty()) throw;
    throw InputError(record.place, error.what());
  }
}

/// The record with an edited network. If the edit changes whether it looks unrooted, it gets a
/// mark.
[[nodiscard]] Record with_network(Record record, Network network);

}  // namespace mulfold
