find_package(doctest REQUIRED)
find_package(Python3 3.9 REQUIRED)

set(suites core circuit sat prenex dependency proof check witness strategy rup optimise validate definitions preprocess qrat qcdcl cegar bdd synthesis portfolio certify moves families gauge verbatim formats pipeline api audit)
list(TRANSFORM suites APPEND /*.cpp OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS support/*.cpp ${patterns})
add_executable(qwitness-tests ${sources})
set_target_properties(qwitness-tests PROPERTIES UNITY_BUILD_BATCH_SIZE 5 RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(qwitness-tests PRIVATE -O1)
target_compile_definitions(qwitness-tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
# Only one file gets the path of the checkout, so that a compiler cache can serve the others in any checkout.
set_source_files_properties(support/case_file.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_DEFINITIONS QWITNESS_CASES_DIR="${CMAKE_CURRENT_SOURCE_DIR}/cases")
target_link_libraries(qwitness-tests PRIVATE
  doctest::doctest qwitness_api qwitness_certify qwitness_portfolio qwitness_trace qwitness_certificate qwitness_families
  qwitness_gauge qwitness_preprocess qwitness_steps qwitness_pipeline qwitness_audit_checks qwitness_random_formulas
  qwitness_verbatim_files qwitness_process)
foreach(suite ${suites})
  add_test(NAME ${suite} COMMAND qwitness-tests --source-file=*/tests/${suite}/*)
  set_tests_properties(${suite} PROPERTIES LABELS unit FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()

function(qwitness_python_test folder name)
  add_test(NAME ${folder}-${name} COMMAND Python3::Interpreter -B -m unittest -v test_${name}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  set(environment QWITNESS_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY} QWITNESS_SANITIZE=${QWITNESS_SANITIZE}
    PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/cli ${ARGN})
  set_tests_properties(${folder}-${name} PROPERTIES LABELS ${folder} ENVIRONMENT "${environment}")
endfunction()

foreach(name interface tools limits audit audit_inputs audit_rules audit_reuse slurm moves logs reports known_faults evidence files
    certificates preprocessing install_script scripts walkthrough manual synthesis qaiger papers second_judge
    solve questions play optimising fuzz fuzz_limits certify_solver long_runs)
  qwitness_python_test(cli ${name})
endforeach()
qwitness_python_test(cli engines QWITNESS_TIME_CONFIGURATIONS=$<TARGET_FILE:time-configurations>)
qwitness_python_test(cli layers QWITNESS_LAYERS=${QWITNESS_LAYERS})
add_subdirectory(sabotage)
qwitness_python_test(cli sabotage QWITNESS_BROKEN_BIN=${CMAKE_CURRENT_BINARY_DIR}/sabotage)
qwitness_python_test(extra package)
set(QWITNESS_SHARED ${PROJECT_SOURCE_DIR}/../shared CACHE PATH "A corpus of real files, for extra tests")
if(EXISTS ${QWITNESS_SHARED}/corpus/qdimacs.tsv)
  qwitness_python_test(extra corpus QWITNESS_SHARED=${QWITNESS_SHARED})
endif()
if(EXISTS ${QWITNESS_SHARED}/corpus/synthesis.tsv)
  qwitness_python_test(extra relations QWITNESS_SHARED=${QWITNESS_SHARED})
endif()
if(QWITNESS_FUZZ)
  add_subdirectory(fuzz)
endif()
