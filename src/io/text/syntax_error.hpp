#pragma once

#include <cstddef>
#include <string>

#include "mulfold/core/error.hpp"

namespace mulfold {

/// An error at a byte of the text being parsed. Whoever knows where that text lies in its file
/// turns it into an `InputError`.
class SyntaxError : public Error {
 public:
  SyntaxError(std::size_t offset, const std::string& cause) : Error(cause), offset_(offset) {}

  [[nodiscard]] std::size_t offset() const { return offset_; }

 private:
  std::size_t offset_;
};

/// Runs `step`, and blames the byte at `offset` for any `Error` that it throws.
template <class Step>
auto at_offset(std::size_t offset, Step step) {
  try {
    return step();
  } catch (const SyntaxError&) {
    throw;
  } catch (const Error& error) {
    throw SyntaxError(offset, error.what());
  }
}

}  // namespace mulfold
