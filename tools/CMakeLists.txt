find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(nlohmann_json 3.9 REQUIRED)

qwitness_component(tool SOURCES common/*.cpp USES formats LINKS Boost::program_options nlohmann_json::nlohmann_json)
target_compile_definitions(qwitness_tool PUBLIC QWITNESS_VERSION="${PROJECT_VERSION}")
qwitness_component(proof_tool SOURCES common/proofs/*.cpp USES tool trace solver certify)

function(qwitness_tool name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE ${ARGN})
endfunction()

foreach(name qbf-certify qrpcheck strategy-extract qrp2rup qcdcl qrp-convert)
  qwitness_tool(${name} qwitness_proof_tool)
endforeach()
# Neither the solver, the checker nor the extractor.
qwitness_tool(strategy-check qwitness_tool qwitness_validate)
qwitness_tool(qbf-gen qwitness_tool qwitness_families)
