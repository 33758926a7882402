# Everything comes from the system; scripts/install-packages names the packages.
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)

# These two ship no CMake package on every distribution. Further arguments are folders to look in first: a
# prefix, or a source tree that has been built.
function(qwitness_find_library name header)
  find_path(QWITNESS_${name}_INCLUDE ${header} HINTS ${ARGN} PATH_SUFFIXES include src)
  find_library(QWITNESS_${name}_LIBRARY ${name} HINTS ${ARGN} PATH_SUFFIXES lib build)
  if(NOT QWITNESS_${name}_INCLUDE OR NOT QWITNESS_${name}_LIBRARY)
    message(FATAL_ERROR "lib${name} or its ${header} was not found. See \"Where a package is missing\" in docs/install.md.")
  endif()
  if(NOT TARGET qwitness_dependency::${name})
    add_library(qwitness_dependency::${name} UNKNOWN IMPORTED)
    set_target_properties(qwitness_dependency::${name} PROPERTIES
      IMPORTED_LOCATION ${QWITNESS_${name}_LIBRARY}
      INTERFACE_INCLUDE_DIRECTORIES ${QWITNESS_${name}_INCLUDE})
  endif()
endfunction()

qwitness_find_library(cadical cadical.hpp ${CADICAL_ROOT} $ENV{CADICAL_ROOT})
qwitness_find_library(zstd zstd.h)
