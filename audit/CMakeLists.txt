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

# Tries one solver on many formulas. qbf-gen takes only the first of these, and so links no engine.
qwitness_component(fuzzing_formulas FOLDERS fuzzing/formulas
  USES core verbatim random_formulas io formats verbatim_files audit_checks audit)
qwitness_component(fuzzing FOLDERS fuzzing USES core circuit qrat certify verbatim random_formulas io formats steps certificate
  verbatim_files report pipeline process audit_checks audit)
