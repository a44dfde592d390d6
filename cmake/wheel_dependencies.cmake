# A wheel takes every library from the Python package index and links it statically. So it needs
# no root and no system package, and it runs without them.
enable_language(C)
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter)

function(find_package_folder variable distribution folder)
  execute_process(
    COMMAND ${Python_EXECUTABLE} -c
            "from importlib.metadata import distribution; print(distribution('${distribution}').locate_file('${folder}'))"
    OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  set(${variable} ${path} PARENT_SCOPE)
endfunction()

find_package_folder(BOOST_INCLUDE_DIR boost-headers boost_headers/include)
find_package_folder(ZLIB_ROOT cmeel-zlib cmeel.prefix)
set(ZLIB_USE_STATIC_LIBS ON)
find_library(ZLIB_LIBRARY libz.a PATHS ${ZLIB_ROOT} PATH_SUFFIXES lib64 lib NO_DEFAULT_PATH NO_CACHE REQUIRED)
set(ZLIB_INCLUDE_DIR ${ZLIB_ROOT}/include)

set(sources ${PROJECT_BINARY_DIR}/sources)
set(XXHASH_INCLUDE_DIR ${sources}/xxhash-3.5.0/deps/xxhash)
set(NAUTY_INCLUDE_DIR ${sources}/pynauty-2.8.8.1/src/nauty2_8_8)
if(NOT EXISTS ${sources}/ready)
  # pip obeys the user's own settings for the index.
  execute_process(
    COMMAND ${Python_EXECUTABLE} -m pip download --quiet --disable-pip-version-check --no-deps
            --no-binary pynauty,xxhash --no-build-isolation --dest ${sources}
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

set(nauty_sources nauty.c nautil.c nausparse.c naugraph.c schreier.c naurng.c)
list(TRANSFORM nauty_sources PREPEND ${NAUTY_INCLUDE_DIR}/)
add_library(nauty STATIC ${nauty_sources})
add_library(mulfold::nauty ALIAS nauty)
target_compile_options(nauty PRIVATE -w)
set_target_properties(nauty PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)

set(licenses ${SKBUILD_METADATA_DIR}/licenses)
install(FILES ${NAUTY_INCLUDE_DIR}/COPYRIGHT ${NAUTY_INCLUDE_DIR}/LICENSE-2.0.txt DESTINATION ${licenses}/nauty)
install(FILES ${XXHASH_INCLUDE_DIR}/LICENSE DESTINATION ${licenses}/xxhash)
