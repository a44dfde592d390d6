# Unpacks the releases of bundle.txt into MULFOLD_BUNDLE_DIR, unless they are there. Also runs as a script.
file(MD5 ${CMAKE_CURRENT_LIST_DIR}/bundle.txt pins)
if(EXISTS ${MULFOLD_BUNDLE_DIR}/ready-${pins})
  return()
endif()

if(NOT Python_EXECUTABLE)
  find_package(Python 3.11 REQUIRED COMPONENTS Interpreter)
endif()
# pip obeys the user's own settings for the index. In a build by pip, setuptools is there already.
if(SKBUILD)
  set(isolation --no-build-isolation)
endif()
execute_process(
  COMMAND ${Python_EXECUTABLE} -m pip download --quiet --disable-pip-version-check --no-deps
          --no-binary pynauty,xxhash,zlib-ng ${isolation} --dest ${MULFOLD_BUNDLE_DIR}
          --requirement ${CMAKE_CURRENT_LIST_DIR}/bundle.txt
  COMMAND_ERROR_IS_FATAL ANY)
file(GLOB archives ${MULFOLD_BUNDLE_DIR}/*.tar.gz ${MULFOLD_BUNDLE_DIR}/*.whl)
foreach(archive IN LISTS archives)
  file(ARCHIVE_EXTRACT INPUT ${archive} DESTINATION ${MULFOLD_BUNDLE_DIR})
endforeach()
file(REMOVE ${archives})
file(TOUCH ${MULFOLD_BUNDLE_DIR}/ready-${pins})
