# A toolchain of zig's Clang and libc++, which builds for any system from any other:
#   cmake --toolchain cmake/zig.cmake -DZIG_TARGET=x86_64-linux-musl -DMULFOLD_BUNDLE=ON
# ZIG names the program. Otherwise it is taken from the environment or the path.
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES ZIG ZIG_TARGET)
if(NOT ZIG AND DEFINED ENV{ZIG})
  set(ZIG $ENV{ZIG} CACHE FILEPATH "")
endif()
find_program(ZIG zig REQUIRED)
if(NOT ZIG_TARGET MATCHES "^(x86_64|aarch64)-(linux|windows|macos)")
  message(FATAL_ERROR "ZIG_TARGET must be like x86_64-linux-gnu.2.17, x86_64-windows-gnu or aarch64-macos.11.0")
endif()
set(zig_processor ${CMAKE_MATCH_1})
set(zig_system_linux Linux)
set(zig_system_windows Windows)
set(zig_system_macos Darwin)
set(zig_system ${zig_system_${CMAKE_MATCH_2}})

string(REGEX REPLACE "^AMD64$" x86_64 zig_host_processor "${CMAKE_HOST_SYSTEM_PROCESSOR}")
string(REGEX REPLACE "^(arm64|ARM64)$" aarch64 zig_host_processor "${zig_host_processor}")
if(NOT (zig_system STREQUAL CMAKE_HOST_SYSTEM_NAME AND zig_processor STREQUAL zig_host_processor))
  set(CMAKE_SYSTEM_NAME ${zig_system})
  set(CMAKE_SYSTEM_PROCESSOR ${zig_processor})
endif()

# Otherwise zig adds debug information to every build, and without optimization also checks. It
# compiles libc++ anew for each choice, so even CMake's own trials are stripped.
set(zig_options -target ${ZIG_TARGET} -s -g0 -fno-sanitize=undefined)
set(CMAKE_C_COMPILER ${ZIG} cc ${zig_options})
set(CMAKE_CXX_COMPILER ${ZIG} c++ ${zig_options})
set(CMAKE_RC_COMPILER ${ZIG})
set(CMAKE_AR ${ZIG} CACHE FILEPATH "")
set(CMAKE_INSTALL_NAME_TOOL ${ZIG} CACHE FILEPATH "Never run, but CMake asks for one")
foreach(language C CXX)
  set(CMAKE_${language}_CREATE_STATIC_LIBRARY "<CMAKE_AR> ar rcs <TARGET> <OBJECTS>")
  # zig has a cache of its own, and knows neither the linker's list of dependencies nor modules.
  set(CMAKE_${language}_COMPILER_LAUNCHER "")
  unset(ENV{CMAKE_${language}_COMPILER_LAUNCHER})
endforeach()
set(CMAKE_LINK_DEPENDS_USE_LINKER OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
