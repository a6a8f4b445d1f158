cmake_minimum_required(VERSION 3.22)
project(satfolio VERSION 0.1.0 LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(SATFOLIO_TESTS "Build the tests" OFF)
option(SATFOLIO_WERROR "Treat warnings as errors" OFF)
option(SATFOLIO_PGO "Optimise release builds by GCC with a profile from generated formulas" ON)
set(SATFOLIO_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_package(Threads REQUIRED)
include(cmake/compiler.cmake)
include(cmake/embed.cmake)
include(cmake/profile.cmake)

add_subdirectory(common)
add_subdirectory(features)
add_subdirectory(engines)
add_subdirectory(driver)

if(SATFOLIO_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
