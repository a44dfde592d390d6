include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/mulfold)
write_basic_package_version_file(mulfoldConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

install(TARGETS mulfold_cli)
if(NOT CMAKE_CROSSCOMPILING)
  set(man_page ${PROJECT_BINARY_DIR}/mulfold.1)
  set(completion ${PROJECT_BINARY_DIR}/mulfold.bash)
  add_custom_command(OUTPUT ${man_page} ${completion} DEPENDS mulfold_cli
    COMMAND mulfold_cli help --as man > ${man_page}
    COMMAND mulfold_cli help --as bash > ${completion})
  add_custom_target(manual ALL DEPENDS ${man_page} ${completion})
  install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME mulfold)
endif()
install(TARGETS mulfold EXPORT mulfoldTargets)
install(DIRECTORY include/ ${forwarding_headers}/ TYPE INCLUDE)
install(EXPORT mulfoldTargets NAMESPACE mulfold:: DESTINATION ${package_dir})
install(FILES cmake/mulfoldConfig.cmake cmake/nauty.cmake ${PROJECT_BINARY_DIR}/mulfoldConfigVersion.cmake
        DESTINATION ${package_dir})
