# What must be chosen before CMake looks for a compiler.

# The first that runs on ARM.
if(CMAKE_HOST_APPLE AND NOT DEFINED ENV{MACOSX_DEPLOYMENT_TARGET})
  set(CMAKE_OSX_DEPLOYMENT_TARGET 11.0 CACHE STRING "The oldest macOS to run on")
endif()

# Microsoft's compiler cannot build this, so on Windows pip brings zig, unless CXX names another.
if(CMAKE_HOST_WIN32 AND SKBUILD AND NOT CMAKE_TOOLCHAIN_FILE AND NOT DEFINED ENV{CXX})
  execute_process(COMMAND ${Python_EXECUTABLE} -X utf8 -c "import ziglang; print(ziglang.__path__[0])"
    OUTPUT_VARIABLE zig_folder OUTPUT_STRIP_TRAILING_WHITESPACE ENCODING UTF8 ERROR_QUIET)
  if(zig_folder)
    file(TO_CMAKE_PATH ${zig_folder}/zig.exe ZIG)
    set(ZIG_TARGET x86_64-windows-gnu)
    if(SKBUILD_SOABI MATCHES arm64)
      set(ZIG_TARGET aarch64-windows-gnu)
    endif()
    set(CMAKE_TOOLCHAIN_FILE ${CMAKE_CURRENT_LIST_DIR}/zig.cmake)
  endif()
endif()
