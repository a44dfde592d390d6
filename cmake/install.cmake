include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/mulfold)
write_basic_package_version_file(mulfoldConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

install(TARGETS mulfold_cli)
install(TARGETS mulfold EXPORT mulfoldTargets)
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT mulfoldTargets NAMESPACE mulfold:: DESTINATION ${package_dir})
install(FILES cmake/mulfoldConfig.cmake cmake/nauty.cmake ${PROJECT_BINARY_DIR}/mulfoldConfigVersion.cmake
        DESTINATION ${package_dir})
