cmake_minimum_required(VERSION 3.22)
project(qwitness VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Checks QBF proofs, and extracts and validates their strategies")

option(QWITNESS_TESTS "Build the tests" OFF)
option(QWITNESS_STRICT "Turn warnings on, as errors" OFF)
option(QWITNESS_FUZZ "Build the libFuzzer targets; needs Clang" OFF)
set(QWITNESS_SANITIZE "" CACHE STRING "A list for -fsanitize, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(lib)
add_subdirectory(formats)
add_subdirectory(tools)
if(QWITNESS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
