# A project of its own, which build_backend.py runs. It uses the library as any other program would, and the tools
# never need Python's headers.
cmake_minimum_required(VERSION 3.22)
project(qwitness_python LANGUAGES CXX)

find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)
add_subdirectory(.. qwitness EXCLUDE_FROM_ALL)
get_directory_property(version DIRECTORY .. DEFINITION qwitness_VERSION)

pybind11_add_module(_native MODULE NO_EXTRAS native/module.cpp native/conversions.cpp native/interpreter.cpp)
set_target_properties(_native PROPERTIES UNITY_BUILD ON CXX_STANDARD 20 CXX_EXTENSIONS OFF)
target_include_directories(_native PRIVATE ..)
target_compile_definitions(_native PRIVATE QWITNESS_VERSION="${version}")
# The glue does none of the work, and builds in far less time this way.
target_compile_options(_native PRIVATE -O1)
if(QWITNESS_STRICT)
  target_compile_options(_native PRIVATE -Wall -Wextra -Wconversion -Werror)
endif()
target_link_libraries(_native PRIVATE qwitness::qwitness)
# Another module in the process may hold another version of CaDiCaL.
target_link_options(_native PRIVATE LINKER:--exclude-libs,ALL)

install(TARGETS _native DESTINATION qwitness)
install(DIRECTORY qwitness DESTINATION . PATTERN __pycache__ EXCLUDE)

set(notice_dir qwitness-${version}.dist-info/licenses)
install(FILES ../LICENSE DESTINATION ${notice_dir})
find_package(fmt REQUIRED)
include(../cmake/notices.cmake)
qwitness_header_notice(fmt fmt::fmt-header-only fmt/format.h)
qwitness_header_notice(pybind11 pybind11::pybind11_headers pybind11/pybind11.h)
qwitness_notice(cadical ${QWITNESS_cadical_LIBRARY})
if(missing_notices)
  message(WARNING "The wheel lacks the licence notices of: ${missing_notices}. See \"Licence notices\" in docs/install.md.")
endif()
