set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ${PROJECT_IS_TOP_LEVEL})
# One translation unit per component builds in a third of the time, and inlines across its files.
set(CMAKE_UNITY_BUILD ${QWITNESS_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
# A static library need not wait for those that it uses, which would leave cores idle.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
# The library must link into a shared object. The second option keeps that from costing the tools their inlining.
add_compile_options(-fPIC -fno-semantic-interposition)
# Heuristics compare floating-point numbers. A fused multiply-add would round them otherwise, and so change the circuits.
add_compile_options(-ffp-contract=off)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(QWITNESS_STRICT)
  add_compile_options(-Wall -Wextra -Wconversion -Werror)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
    # GCC 12 warns falsely about every "text" + std::string (its bug 105329).
    add_compile_options(-Wno-restrict)
  endif()
endif()
if(QWITNESS_SANITIZE)
  add_compile_options(-fsanitize=${QWITNESS_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS -UNDEBUG)
  add_link_options(-fsanitize=${QWITNESS_SANITIZE})
endif()
if(QWITNESS_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# The standard library's headers are parsed once for all components. That would hide a missing include from the
# build without unity, and a compiler cache cannot store the units that use it.
if(QWITNESS_UNITY AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/headers.cpp CONTENT "")
  add_library(qwitness_headers OBJECT ${PROJECT_BINARY_DIR}/headers.cpp)
  target_link_libraries(qwitness_headers PRIVATE fmt::fmt-header-only Threads::Threads)
  target_precompile_headers(qwitness_headers PRIVATE <algorithm> <chrono> <filesystem> <functional> <future> <map>
    <memory> <optional> <random> <ranges> <set> <span> <string> <unordered_map> <variant> <vector> <fmt/format.h>)
endif()
function(qwitness_precompile_headers target)
  if(TARGET qwitness_headers)
    target_precompile_headers(${target} REUSE_FROM qwitness_headers)
  endif()
endfunction()

# qwitness_folders(NAME FOLDERS folder... USES component...)
# States whose headers the files in these folders may include, besides their own. A link cannot enforce that, since
# all headers lie on one path, so scripts/check-layers does, from the table that this writes.
set(QWITNESS_LAYERS ${PROJECT_BINARY_DIR}/layers.txt)
file(WRITE ${QWITNESS_LAYERS} "")
function(qwitness_folders name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;USES")
  foreach(folder ${arg_FOLDERS})
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
    string(JOIN " " line ${path} ${name} ${arg_USES})
    file(APPEND ${QWITNESS_LAYERS} "${line}\n")
  endforeach()
endfunction()

# qwitness_component(NAME FOLDERS folder... USES component... LINKS library...)
# A library of the files in these folders, without those of their subfolders.
function(qwitness_component name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;USES;LINKS")
  qwitness_folders(${name} FOLDERS ${arg_FOLDERS} USES ${arg_USES})
  list(TRANSFORM arg_FOLDERS APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  list(TRANSFORM arg_USES PREPEND qwitness_)
  if(NOT sources)
    add_library(qwitness_${name} INTERFACE)
    target_link_libraries(qwitness_${name} INTERFACE ${arg_USES})
    return()
  endif()
  add_library(qwitness_${name} STATIC ${sources})
  qwitness_precompile_headers(qwitness_${name})
  target_link_libraries(qwitness_${name} PUBLIC ${arg_USES} PRIVATE ${arg_LINKS})
  target_include_directories(qwitness_${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
endfunction()
