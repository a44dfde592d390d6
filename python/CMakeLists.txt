find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED NO_DEFAULT_PATH PATHS ${nanobind_ROOT})

file(GLOB binding_sources CONFIGURE_DEPENDS bindings/*.cpp)
# nanobind's own files cannot be compiled as one unit.
set(is_unity_build ${CMAKE_UNITY_BUILD})
set(CMAKE_UNITY_BUILD OFF)
nanobind_add_module(_core STABLE_ABI NB_SUPPRESS_WARNINGS ${binding_sources})
set(CMAKE_UNITY_BUILD ${is_unity_build})
set_target_properties(_core PROPERTIES UNITY_BUILD "${CMAKE_UNITY_BUILD}")
target_link_libraries(_core PRIVATE mulfold)
# Another module's zlib or nauty must not take the place of ours.
# zig's linker has no such option, but the bundled libraries are hidden anyway.
if(NOT ZIG_TARGET)
  target_link_options(_core PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
endif()
speed_up_build(_core)

if(SKBUILD)
  install(TARGETS _core DESTINATION mulfold)
  install(TARGETS mulfold_cli DESTINATION ${SKBUILD_SCRIPTS_DIR})
endif()
