# A separate project, which scripts/test builds against an installed mulfold.
cmake_minimum_required(VERSION 3.21)
project(uses_mulfold LANGUAGES CXX)

find_package(mulfold REQUIRED)
add_executable(example example.cpp)
target_link_libraries(example PRIVATE mulfold::mulfold)
