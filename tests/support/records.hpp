#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "mulfold/io/reader.hpp"
#include "support/samples.hpp"

namespace support {

inline std::vector<mulfold::Record> records_in(const std::string& text) {
  return mulfold::read(mulfold::Input::memory(text));
}

inline bool has_topic(const mulfold::Notes& notes, const std::string& topic) {
  return std::any_of(notes.begin(), notes.end(),
                     [&](const auto& note) { return note.topic == topic; });
}

/// A random binary tree with one leaf for each letter, without the `;`.
inline std::string random_joins(const std::string& letters, Random& random) {
  std::vector<std::string> parts;
  for (const char letter : letters) parts.emplace_back(1, letter);
  while (parts.size() > 1) {
    std::swap(parts[random.below(parts.size())], parts.back());
    std::string& other = parts[random.below(parts.size() - 1)];
    other.insert(0, "(").append(",").append(parts.back()) += ')';
    parts.pop_back();
  }
  return parts[0];
}

}  // namespace support
