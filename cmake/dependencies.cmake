find_package(Threads REQUIRED)
if(MULFOLD_BUNDLE)
  include(${CMAKE_CURRENT_LIST_DIR}/bundle.cmake)
else()
  find_package(ZLIB REQUIRED)
endif()
include(${CMAKE_CURRENT_LIST_DIR}/nauty.cmake)

# Header-only libraries are found by a header, so that an unpacked source release will do.
find_path(BOOST_INCLUDE_DIR boost/json/basic_parser_impl.hpp REQUIRED DOC "Boost 1.81 or later")
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED DOC "xxHash 0.8 or later")
find_path(NAUTY_INCLUDE_DIR nausparse.h PATH_SUFFIXES nauty REQUIRED DOC "nauty 2.7 or later")

add_library(mulfold_headers INTERFACE)
# On Windows, patterns would otherwise follow the user's language.
target_compile_definitions(mulfold_headers INTERFACE BOOST_REGEX_USE_CPP_LOCALE BOOST_REGEX_NO_W32)
target_include_directories(mulfold_headers SYSTEM INTERFACE ${BOOST_INCLUDE_DIR} ${XXHASH_INCLUDE_DIR} ${NAUTY_INCLUDE_DIR})
