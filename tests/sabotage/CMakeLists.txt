# The real tools, linked anew with stages that are broken on purpose. The linker sends each call of such a
# stage to broken_stages.cpp, so the product needs no hook for its tests.
add_library(qwitness_broken_stages OBJECT broken_stages.cpp)
target_link_libraries(qwitness_broken_stages PUBLIC qwitness_proof_tool)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS broken_stages.cpp)
file(READ broken_stages.cpp source)
string(REGEX MATCHALL "_ZN8qwitness[A-Za-z0-9_]+" stages "${source}")
list(TRANSFORM stages PREPEND LINKER:--wrap=)
target_link_options(qwitness_broken_stages INTERFACE ${stages})

foreach(tool qbf-certify qrp2rup qrpcheck strategy-extract)
  add_executable(broken-${tool} $<TARGET_OBJECTS:${tool}>)
  add_dependencies(broken-${tool} ${tool})
  target_link_libraries(broken-${tool} PRIVATE qwitness_broken_stages)
  set_target_properties(broken-${tool} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} LINKER_LANGUAGE CXX)
endforeach()
