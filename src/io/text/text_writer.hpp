#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "core/copy_text.hpp"
#include "core/number_text.hpp"

namespace mulfold {

/// Appends many small pieces to a string, faster than the string does. Call `flush` at the end.
class TextWriter {
 public:
  explicit TextWriter(std::string& out) : out_(out) {}

  void put(char c) {
    make_room(1);
    buffer_[size_++] = c;
  }

  void put(std::string_view text) {
    if (text.size() > capacity - size_) {
      flush();
      out_.append(text);
    } else {
      copy_text(text, buffer_.data() + size_);
      size_ += text.size();
    }
  }

  void put_integer(std::uint64_t value) {
    wrote_up_to(mulfold::put_integer(room(longest_number), value));
  }

  /// For writing up to a few hundred bytes directly.
  [[nodiscard]] char* room(std::size_t bytes) {
    make_room(bytes);
    return &buffer_[size_];
  }
  void wrote_up_to(const char* end) { size_ = end - buffer_.data(); }

  void flush() {
    out_.append(buffer_.data(), size_);
    size_ = 0;
  }

 private:
  static constexpr std::size_t capacity = 2048;

  void make_room(std::size_t bytes) {
    if (size_ + bytes > capacity) flush();
  }

  std::string& out_;
  std::size_t size_ = 0;
  std::array<char, capacity> buffer_;
};

}  // namespace mulfold
