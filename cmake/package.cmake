include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/qwitness)
set(components api core circuit prenex derivation sat validate validate_cadical validate_moves dependency proof check witness strategy rup optimise map
  preprocess qrat lift engine qcdcl definitions circuit_qbf cegar bdd bdd_engines synthesis portfolio certify moves io formats trace certificate
  steps report map_stages pipeline)
list(TRANSFORM components PREPEND qwitness_)
install(TARGETS ${components} EXPORT qwitness ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/qwitness)
install(DIRECTORY api/qwitness TYPE INCLUDE)
install(EXPORT qwitness NAMESPACE qwitness:: FILE qwitness-targets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(qwitness-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/qwitness-config.cmake cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/qwitness-config-version.cmake
  DESTINATION ${package_dir})

install(FILES README.md CONTRIBUTING.md CITATION.cff LICENSE TYPE DOC)
# Debian looks for the licence under this name.
install(FILES LICENSE TYPE DOC RENAME copyright)
include(cmake/package_notices.cmake)
install(DIRECTORY docs examples TYPE DOC)
if(QWITNESS_TOOLS)
  install(PROGRAMS scripts/qbf-audit-parallel scripts/qbf-audit-slurm scripts/qbf-certify-solver TYPE BIN)
endif()

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_CONTACT "The QWitness project")
set(CPACK_PACKAGE_DESCRIPTION "Checks resolution proofs of quantified Boolean formulas, extracts Skolem and Herbrand
circuits from them, and validates those in polynomial time. A solver is included.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Programs that link the library need these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libcadical-dev, libfmt-dev, zlib1g-dev, libbz2-dev, liblzma-dev, libzstd-dev")
include(CPack)
