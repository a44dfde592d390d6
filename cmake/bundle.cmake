# Takes every library from the Python package index and links it statically. So the build needs no
# root and no system package, and works for any target.
enable_language(C)
set(MULFOLD_BUNDLE_DIR ${PROJECT_BINARY_DIR}/sources CACHE PATH "Where the bundled sources go; builds can share it")

set(sources ${MULFOLD_BUNDLE_DIR})
set(BOOST_INCLUDE_DIR ${sources}/boost_headers/include)
set(XXHASH_INCLUDE_DIR ${sources}/xxhash-3.5.0/deps/xxhash)
set(NAUTY_INCLUDE_DIR ${sources}/pynauty-2.8.8.1/src/nauty2_8_8)
set(zlib_folder ${sources}/zlib_ng-1.1.0/src/zlib_ng/zlib-ng)

function(download_sources)
  find_package(Python 3.11 REQUIRED COMPONENTS Interpreter)
  # pip obeys the user's own settings for the index. In a build by pip, setuptools is there already.
  if(SKBUILD)
    set(isolation --no-build-isolation)
  endif()
  execute_process(
    COMMAND ${Python_EXECUTABLE} -m pip download --quiet --disable-pip-version-check --no-deps
            --no-binary pynauty,xxhash,zlib-ng ${isolation} --dest ${sources}
            --requirement ${CMAKE_CURRENT_LIST_DIR}/bundle.txt
    COMMAND_ERROR_IS_FATAL ANY)
  file(GLOB archives ${sources}/*.tar.gz ${sources}/*.whl)
  foreach(archive IN LISTS archives)
    file(ARCHIVE_EXTRACT INPUT ${archive} DESTINATION ${sources})
  endforeach()
  file(REMOVE ${archives})
endfunction()

# What nauty's `configure` would find for GCC or Clang on any 64-bit system. It needs a shell, and
# would choose instructions that only the building processor may have.
function(configure_nauty)
  foreach(name header_unistd_h header_sys_types_h header_stddef_h header_stdlib_h header_string_h
               header_limits_h header_stdint_h malloc_dec has_math_inf flex_array_ok)
    set(${name} 1)
  endforeach()
  set(PACKAGE_VERSION 2.8.8)
  set(default_wordsize 64)
  set(ac_cv_sizeof_voidp 8)
  foreach(name use_tls ac_cv_tls ac_cv_noret)
    set(${name} "")
  endforeach()
  foreach(header nauty naututil)
    file(READ ${NAUTY_INCLUDE_DIR}/${header}-h.in text)
    string(REGEX MATCHALL "@[A-Za-z0-9_]+@" names "${text}")
    string(REPLACE @ "" names "${names}")
    foreach(name IN LISTS names)
      if(NOT DEFINED ${name})
        set(${name} 0)
      endif()
    endforeach()
    configure_file(${NAUTY_INCLUDE_DIR}/${header}-h.in ${NAUTY_INCLUDE_DIR}/${header}.h @ONLY)
  endforeach()
endfunction()

file(MD5 ${CMAKE_CURRENT_LIST_DIR}/bundle.txt pins)
if(NOT EXISTS ${sources}/ready-${pins})
  download_sources()
  file(TOUCH ${sources}/ready-${pins})
endif()
configure_nauty()

# nauty's alloc_error ends the process. With it out of the way, the one in nauty_order.cpp throws.
file(READ ${NAUTY_INCLUDE_DIR}/nautil.c original)
string(REPLACE "\nalloc_error(const char" "\nunused_alloc_error(const char" changed "${original}")
if(NOT changed STREQUAL original)
  file(WRITE ${NAUTY_INCLUDE_DIR}/nautil.c "${changed}")
endif()

set(nauty_sources nauty.c nautil.c nausparse.c naugraph.c schreier.c naurng.c)
list(TRANSFORM nauty_sources PREPEND ${NAUTY_INCLUDE_DIR}/)
add_library(nauty STATIC ${nauty_sources})
add_library(mulfold::nauty INTERFACE IMPORTED GLOBAL)
target_link_libraries(mulfold::nauty INTERFACE nauty)
target_compile_options(nauty PRIVATE -w -fexceptions)
set_target_properties(nauty PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF C_VISIBILITY_PRESET hidden)

function(add_zlib)
  set(BUILD_SHARED_LIBS OFF)
  foreach(option BUILD_TESTING ZLIB_ENABLE_TESTS ZLIBNG_ENABLE_TESTS WITH_GTEST WITH_OPTIM WITH_GZFILEOP)
    set(${option} OFF CACHE BOOL "")
  endforeach()
  set(ZLIB_COMPAT ON CACHE BOOL "")
  set(CMAKE_UNITY_BUILD OFF)
  set(CMAKE_C_VISIBILITY_PRESET hidden)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  add_subdirectory(${zlib_folder} zlib EXCLUDE_FROM_ALL)
  add_library(ZLIB::ZLIB INTERFACE IMPORTED GLOBAL)
  target_link_libraries(ZLIB::ZLIB INTERFACE zlib)
endfunction()
add_zlib()
