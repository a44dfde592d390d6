include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS mulfold_cli COMPONENT command)
install(DIRECTORY examples TYPE DOC COMPONENT command)
if(UNIX AND NOT CMAKE_CROSSCOMPILING)
  set(man_page ${PROJECT_BINARY_DIR}/mulfold.1)
  set(completion ${PROJECT_BINARY_DIR}/mulfold.bash)
  add_custom_command(OUTPUT ${man_page} ${completion} DEPENDS mulfold_cli
    COMMAND mulfold_cli help --as man > ${man_page}
    COMMAND mulfold_cli help --as bash > ${completion})
  add_custom_target(manual ALL DEPENDS ${man_page} ${completion})
  install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT command)
  install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
          RENAME mulfold COMPONENT command)
endif()

if(NOT MULFOLD_BUNDLE)
  # Whoever links the library finds the same zlib and nauty, which bundled ones do not allow.
  set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/mulfold)
  write_basic_package_version_file(mulfoldConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
  install(TARGETS mulfold EXPORT mulfoldTargets)
  install(DIRECTORY include/ ${forwarding_headers}/ TYPE INCLUDE)
  install(EXPORT mulfoldTargets NAMESPACE mulfold:: DESTINATION ${package_dir})
  install(FILES cmake/mulfoldConfig.cmake cmake/nauty.cmake ${PROJECT_BINARY_DIR}/mulfoldConfigVersion.cmake
          DESTINATION ${package_dir})
elseif(PROJECT_IS_TOP_LEVEL)
  # This command needs no library beside it, so `cpack` can put it into an archive.
  if(ZIG_TARGET MATCHES musl)
    target_sources(mulfold_cli PRIVATE packaging/musl_new.cpp)
  endif()
  string(TOLOWER ${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR} CPACK_SYSTEM_NAME)
  string(REPLACE darwin macos CPACK_SYSTEM_NAME ${CPACK_SYSTEM_NAME})
  set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} mulfold command /)
  set(CPACK_GENERATOR TGZ)
  if(WIN32)
    set(CPACK_GENERATOR ZIP)
  endif()
  include(CPack)
endif()
