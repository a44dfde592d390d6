#pragma once

#include "mulfold/io/reader.hpp"

namespace mulfold::cli {

/// For an option that names a file. Burn-in and skipping are for the other inputs.
inline Record read_one(const std::string& path, ReadOptions options, Notes* notes) {
  options.burnin = {};
  options.skip_invalid = false;
  std::vector<Record> records = read(Input::file(path), options, notes);
  if (records.size() != 1) {
    throw Error(cite(path) + " must hold one tree or network, and has " +
                std::to_string(records.size()));
  }
  return std::move(records[0]);
}

}  // namespace mulfold::cli
