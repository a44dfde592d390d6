cmake_minimum_required(VERSION 3.21)

file(READ include/mulfold/core/version.hpp version_header)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" mulfold_version "${version_header}")
project(mulfold VERSION ${mulfold_version} LANGUAGES CXX)

option(MULFOLD_TESTS "Build the tests" OFF)
option(MULFOLD_PYTHON "Build the Python module (needs nanobind)" OFF)
option(MULFOLD_LOAD_LIBRARIES "Load cairo when a PDF or PNG is drawn (off for a static program)" ON)
option(MULFOLD_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MULFOLD_FUZZERS "Build the libFuzzer targets with the tests (needs clang)" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/dependencies.cmake)
include(cmake/build_speed.cmake)

# Without contraction, computed lengths have the same digits on every processor.
add_compile_options(-Wall -Wextra -Wpedantic -ffp-contract=off)
# GCC 12 reports overlapping copies in ordinary string concatenation.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(MULFOLD_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(MULFOLD_SANITIZE _GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(mulfold STATIC ${library_sources})
add_library(mulfold::mulfold ALIAS mulfold)
target_compile_features(mulfold PUBLIC cxx_std_20)
target_include_directories(mulfold
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE src)
target_link_libraries(mulfold PRIVATE Threads::Threads ZLIB::ZLIB mulfold::nauty $<BUILD_INTERFACE:mulfold_headers>)
set_target_properties(mulfold PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(mulfold PRIVATE -fno-semantic-interposition)
if(MULFOLD_LOAD_LIBRARIES)
  target_link_libraries(mulfold PRIVATE ${CMAKE_DL_LIBS})
else()
  target_compile_definitions(mulfold PRIVATE MULFOLD_LOADS_NO_LIBRARY)
endif()
include(cmake/embed.cmake)
include(cmake/released_headers.cmake)
speed_up_build(mulfold)

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(mulfold_cli ${cli_sources})
target_include_directories(mulfold_cli PRIVATE cli)
target_link_libraries(mulfold_cli PRIVATE mulfold Threads::Threads)
set_target_properties(mulfold_cli PROPERTIES OUTPUT_NAME mulfold)
speed_up_build(mulfold_cli)

if(MULFOLD_PYTHON)
  add_subdirectory(python)
endif()
if(NOT SKBUILD)
  include(cmake/install.cmake)
endif()

if(MULFOLD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
