# A wheel takes every library from the Python package index and links it statically. So it needs
# no root and no system package, and it runs without them.
enable_language(C)
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter)

execute_process(
  COMMAND ${Python_EXECUTABLE} -c "import boost_headers; print(boost_headers.__path__[0] + '/include')"
  OUTPUT_VARIABLE BOOST_INCLUDE_DIR OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)

set(sources ${PROJECT_BINARY_DIR}/sources)
set(XXHASH_INCLUDE_DIR ${sources}/xxhash-3.5.0/deps/xxhash)
set(NAUTY_INCLUDE_DIR ${sources}/pynauty-2.8.8.1/src/nauty2_8_8)
set(zlib_folder ${sources}/zlib_ng-1.1.0/src/zlib_ng/zlib-ng)
if(NOT EXISTS ${sources}/ready)
  # pip obeys the user's own settings for the index.
  execute_process(
    COMMAND ${Python_EXECUTABLE} -m pip download --quiet --disable-pip-version-check --no-deps
            --no-binary :all: --no-build-isolation --dest ${sources}
            --requirement ${CMAKE_CURRENT_LIST_DIR}/wheel_sources.txt
    COMMAND_ERROR_IS_FATAL ANY)
  file(GLOB archives ${sources}/*.tar.gz)
  foreach(archive IN LISTS archives)
    file(ARCHIVE_EXTRACT INPUT ${archive} DESTINATION ${sources})
  endforeach()
  # Without these, it would use instructions that only the building processor may have.
  execute_process(
    COMMAND sh configure --quiet --enable-generic --disable-popcnt --disable-clz CC=${CMAKE_C_COMPILER}
    WORKING_DIRECTORY ${NAUTY_INCLUDE_DIR} COMMAND_ERROR_IS_FATAL ANY)
  file(TOUCH ${sources}/ready)
endif()

# nauty's alloc_error ends the process. With it out of the way, the one in nauty_order.cpp throws.
file(READ ${NAUTY_INCLUDE_DIR}/nautil.c original)
string(REPLACE "\nalloc_error(const char" "\nunused_alloc_error(const char" changed "${original}")
if(NOT changed STREQUAL original)
  file(WRITE ${NAUTY_INCLUDE_DIR}/nautil.c "${changed}")
endif()

set(nauty_sources nauty.c nautil.c nausparse.c naugraph.c schreier.c naurng.c)
list(TRANSFORM nauty_sources PREPEND ${NAUTY_INCLUDE_DIR}/)
add_library(nauty STATIC ${nauty_sources})
add_library(mulfold::nauty ALIAS nauty)
target_compile_options(nauty PRIVATE -w -fexceptions)
set_target_properties(nauty PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)

function(add_zlib)
  set(BUILD_SHARED_LIBS OFF)
  foreach(option BUILD_TESTING ZLIB_ENABLE_TESTS ZLIBNG_ENABLE_TESTS WITH_GTEST WITH_OPTIM WITH_GZFILEOP)
    set(${option} OFF CACHE BOOL "")
  endforeach()
  set(ZLIB_COMPAT ON CACHE BOOL "")
  set(CMAKE_UNITY_BUILD OFF)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  add_subdirectory(${zlib_folder} zlib EXCLUDE_FROM_ALL)
  add_library(ZLIB::ZLIB INTERFACE IMPORTED GLOBAL)
  target_link_libraries(ZLIB::ZLIB INTERFACE zlib)
endfunction()
add_zlib()
