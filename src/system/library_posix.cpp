#include "system/library.hpp"

#ifndef MULFOLD_LOADS_NO_LIBRARY
#include <dlfcn.h>
#endif

namespace mulfold::os {

#ifdef MULFOLD_LOADS_NO_LIBRARY

Library::Library(const std::string& /*name*/, int /*version*/) {}

void* Library::address_of(const char* /*name*/) const { return handle_; }

#else

Library::Library(const std::string& name, int version) {
#ifdef __APPLE__
  const std::string file = "lib" + name + '.' + std::to_string(version) + ".dylib";
  const auto folders = {"", "/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/"};
#else
  const std::string file = "lib" + name + ".so." + std::to_string(version);
  const auto folders = {""};
#endif
  for (const char* folder : folders) {
    if (handle_ == nullptr) handle_ = dlopen((folder + file).c_str(), RTLD_LAZY | RTLD_LOCAL);
  }
}

void* Library::address_of(const char* name) const {
  return handle_ == nullptr ? nullptr : dlsym(handle_, name);
}

#endif

}  // namespace mulfold::os

#ifdef MULFOLD_SANITIZE
// These keep their tables of fonts until the process ends.
extern "C" const char* __lsan_default_suppressions() {
  return "leak:libfontconfig\nleak:libpango\nleak:libglib\n";
}
extern "C" const char* __lsan_default_options() { return "print_suppressions=0"; }
#endif
