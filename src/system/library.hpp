#pragma once

#include <string>

namespace mulfold::os {

/// A shared library that is loaded when it is needed, and then stays. Linking it would cost each
/// start of the program more than a small run takes.
class Library {
 public:
  /// `("cairo", 2)` is `libcairo.so.2`, or what the system calls it.
  Library(const std::string& name, int version);

  /// Null if the library or the function is missing.
  template <class Function>
  [[nodiscard]] Function* function(const char* name) const {
    return reinterpret_cast<Function*>(address_of(name));
  }

 private:
  [[nodiscard]] void* address_of(const char* name) const;

  void* handle_ = nullptr;
};

}  // namespace mulfold::os
