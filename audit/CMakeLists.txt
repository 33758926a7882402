# Runs the tools on other solvers' answers, and judges those. It is built with the tools, and is not installed.
list(REMOVE_ITEM CMAKE_FIND_LIBRARY_SUFFIXES .a)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
# The time goes into the child processes, so this code needs less optimisation.
add_compile_options($<$<CONFIG:Release>:-O1>)
add_compile_definitions(QWITNESS_VERSION="${PROJECT_VERSION}")

# Checks and judges entries, wherever they come from. It knows no plan, results file or report.
qwitness_component(audit_checks FOLDERS common checks judging USES core io formats process
  LINKS nlohmann_json::nlohmann_json OpenSSL::Crypto)
qwitness_component(audit FOLDERS plan competition reports USES core io formats audit_checks
  LINKS nlohmann_json::nlohmann_json)
