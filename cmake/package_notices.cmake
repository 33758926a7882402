set(notice_dir ${CMAKE_INSTALL_DOCDIR}/third-party)
include(${CMAKE_CURRENT_LIST_DIR}/notices.cmake)

qwitness_header_notice(fmt fmt::fmt-header-only fmt/format.h)
if(QWITNESS_TOOLS)
  qwitness_header_notice(nlohmann-json nlohmann_json::nlohmann_json nlohmann/json.hpp)
  qwitness_header_notice(boost Boost::headers boost/version.hpp)
  qwitness_notice(cadical ${QWITNESS_cadical_LIBRARY})
  qwitness_notice(zstd ${QWITNESS_zstd_INCLUDE}/zstd.h)
  qwitness_header_notice(zlib ZLIB::ZLIB zlib.h)
  qwitness_header_notice(bzip2 BZip2::BZip2 bzlib.h)
  qwitness_header_notice(xz LibLZMA::LibLZMA lzma.h)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libstdc++.a
    OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(QWITNESS_STATIC AND EXISTS ${runtime})
    qwitness_notice(gcc-runtime ${runtime})
  endif()
endif()

# Building and installing for oneself needs no notice, but a package must not be made without one.
set(CPACK_QWITNESS_MISSING_NOTICES ${missing_notices})
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/require_notices.cmake)
