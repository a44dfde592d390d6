# The interactive page's files become string constants: src/draw/page/viewer.js is `viewer_js` in
# "page_files.hpp". Editing one of them runs CMake again.
file(GLOB page_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/draw/page/*)
list(FILTER page_files EXCLUDE REGEX "pp$")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})

set(page_constants "")
foreach(page_file IN LISTS page_files)
  cmake_path(GET page_file FILENAME page_name)
  string(MAKE_C_IDENTIFIER ${page_name} page_name)
  file(READ ${page_file} page_text)
  string(APPEND page_constants "inline constexpr char ${page_name}[] = R\"embedded(${page_text})embedded\";\n")
endforeach()

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/page_files.hpp @ONLY
     CONTENT "#pragma once\n\nnamespace mulfold::drawing {\n@page_constants@}\n")
target_include_directories(mulfold PRIVATE ${PROJECT_BINARY_DIR}/generated)
