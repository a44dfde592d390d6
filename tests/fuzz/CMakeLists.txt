add_library(fuzz_support STATIC fuzz.cpp records.cpp)
target_include_directories(fuzz_support PUBLIC ..)
target_link_libraries(fuzz_support PUBLIC mulfold)

add_custom_target(fuzzers)
foreach(name newick nexus graphs tables codes)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE fuzz_support)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  set_target_properties(fuzz_${name} PROPERTIES UNITY_BUILD OFF)
  add_dependencies(fuzzers fuzz_${name})

  # New inputs go to the first folder. The second holds the seeds, and every input that once failed.
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/found/${name})
  add_test(NAME fuzz_${name}
           COMMAND fuzz_${name} -seed=1 -runs=1000 -max_len=400 -dict=${CMAKE_CURRENT_SOURCE_DIR}/words.dict
                   found/${name} ${CMAKE_CURRENT_SOURCE_DIR}/inputs/${name})
endforeach()
