# The released command, as an outside program that uses the installed library.
# scripts/check-released sets RELEASED to the release's sources.
cmake_minimum_required(VERSION 3.21)
project(released_command LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_UNITY_BUILD ON)
include(${RELEASED}/cmake/build_speed.cmake)

find_package(mulfold REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources ${RELEASED}/cli/*.cpp)
add_executable(released_command ${sources})
target_include_directories(released_command PRIVATE ${RELEASED}/cli)
target_compile_options(released_command PRIVATE -O0)
target_link_libraries(released_command PRIVATE mulfold::mulfold Threads::Threads)
set_target_properties(released_command PROPERTIES OUTPUT_NAME mulfold)
speed_up_build(released_command)
