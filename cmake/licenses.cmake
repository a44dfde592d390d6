# The licences of what a package links in.
if(SKBUILD)
  set(licenses ${SKBUILD_METADATA_DIR}/licenses)
  install(FILES ${NAUTY_INCLUDE_DIR}/COPYRIGHT ${NAUTY_INCLUDE_DIR}/LICENSE-2.0.txt DESTINATION ${licenses}/nauty)
  install(FILES ${XXHASH_INCLUDE_DIR}/LICENSE DESTINATION ${licenses}/xxhash)
  install(FILES ${zlib_folder}/LICENSE.md DESTINATION ${licenses}/zlib-ng)
  install(FILES ${nanobind_license} DESTINATION ${licenses}/nanobind OPTIONAL)
endif()
