# The real tools, linked anew with stages that are broken on purpose. The linker sends each call of such a
# stage to broken_stages.cpp, so the product needs no hook for its tests.
add_library(qwitness_broken_stages OBJECT broken_stages.cpp)
target_link_libraries(qwitness_broken_stages PRIVATE qwitness_proof_tool)
set(object ${CMAKE_CURRENT_BINARY_DIR}/wrapping_stages.o)
set(wraps ${CMAKE_CURRENT_BINARY_DIR}/wraps.txt)
add_custom_command(OUTPUT ${object} ${wraps}
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/wrap_stages.py ${CMAKE_NM} ${CMAKE_OBJCOPY}
    $<TARGET_OBJECTS:qwitness_broken_stages> ${object} ${wraps}
  DEPENDS wrap_stages.py qwitness_broken_stages $<TARGET_OBJECTS:qwitness_broken_stages> VERBATIM)
add_custom_target(qwitness_wrapping_stages DEPENDS ${object})

foreach(tool qbf-certify qbf-solve qrp2rup qrpcheck strategy-extract)
  add_executable(broken-${tool} $<TARGET_OBJECTS:${tool}> ${object})
  add_dependencies(broken-${tool} ${tool} qwitness_wrapping_stages)
  target_link_libraries(broken-${tool} PRIVATE qwitness_proof_tool)
  target_link_options(broken-${tool} PRIVATE @${wraps})
  set_target_properties(broken-${tool} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} LINKER_LANGUAGE CXX)
endforeach()
