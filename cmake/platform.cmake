if(MSVC OR CMAKE_CXX_SIMULATE_ID STREQUAL MSVC)
  message(FATAL_ERROR "mulfold cannot be built with Microsoft's compiler or for its C++ library. "
    "Use zig, which `pip install .` gets by itself unless CXX is set; see docs/platforms.md.")
endif()
if(NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  message(FATAL_ERROR "mulfold needs a 64-bit system.")
endif()

# Sources that match this are left out.
if(WIN32)
  set(other_system "_posix(_test)?\\.cpp$")
  # The program then needs no library of the compiler's beside it.
  add_link_options($<$<CXX_COMPILER_ID:GNU>:-static>)
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wa,-mbig-obj>)
else()
  set(other_system "_windows(_test)?\\.cpp$")
endif()
