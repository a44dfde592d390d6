# Most of a source file's build time goes to the headers that all files share. A full build
# (CMAKE_UNITY_BUILD) compiles each folder and its subfolders as one unit, so file-local names must
# differ within it. A build for editing precompiles those headers, and any given after the target.
function(speed_up_build target)
  if(NOT CMAKE_UNITY_BUILD)
    target_precompile_headers(${target} PRIVATE
      <algorithm> <array> <cmath> <functional> <map> <memory> <optional> <span> <string>
      <unordered_map> <vector> ${ARGN})
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    # These take longer than the rest of their folder, so they run beside it.
    file(STRINGS ${source} slow_headers REGEX "^#include <boost/(regex|json)")
    if(slow_headers)
      continue()
    endif()
    cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE group)
    string(REGEX REPLACE "^(src/|cli/)?([^/]+)/.*" "\\2" group ${group})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
