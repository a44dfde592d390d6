set(MULFOLD_GTEST_SOURCES "" CACHE PATH "GoogleTest's sources, where the system has no build of it for the target")
if(MULFOLD_GTEST_SOURCES)
  set(BUILD_GMOCK OFF CACHE BOOL "")
  set(INSTALL_GTEST OFF CACHE BOOL "")
  add_subdirectory(${MULFOLD_GTEST_SOURCES} googletest EXCLUDE_FROM_ALL)
  target_compile_options(gtest PRIVATE -O0 -w)
else()
  find_package(GTest REQUIRED)
endif()

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp naive/*.cpp support/*.cpp)
list(FILTER test_sources EXCLUDE REGEX ${other_system})
add_executable(mulfold_tests ${test_sources})
target_include_directories(mulfold_tests PRIVATE . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(mulfold_tests PRIVATE mulfold mulfold_headers GTest::gtest_main)
# The library under test is optimized; optimizing the tests would cost more time than it saves.
target_compile_options(mulfold_tests PRIVATE -O0)
speed_up_build(mulfold_tests <set> <gtest/gtest.h>)

# In parts, so that ctest can keep each processor busy.
foreach(part RANGE 3)
  add_test(NAME library_${part} COMMAND mulfold_tests --gtest_brief=1)
  set_tests_properties(library_${part} PROPERTIES ENVIRONMENT "GTEST_TOTAL_SHARDS=4;GTEST_SHARD_INDEX=${part}")
endforeach()
add_test(NAME library_without_vector_instructions
         COMMAND mulfold_tests --gtest_brief=1 --gtest_filter=Newick*:Reader*)
set_tests_properties(library_without_vector_instructions PROPERTIES ENVIRONMENT MULFOLD_PORTABLE=1)

if(MULFOLD_FUZZERS)
  add_subdirectory(fuzz)
endif()
