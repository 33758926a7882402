# Everything comes from the system; scripts/install-packages names the packages.
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)

# These two ship no CMake package on every distribution.
function(qwitness_find_library name header)
  find_path(QWITNESS_${name}_INCLUDE ${header} REQUIRED)
  find_library(QWITNESS_${name}_LIBRARY ${name} REQUIRED)
  if(NOT TARGET qwitness_dependency::${name})
    add_library(qwitness_dependency::${name} UNKNOWN IMPORTED)
    set_target_properties(qwitness_dependency::${name} PROPERTIES
      IMPORTED_LOCATION ${QWITNESS_${name}_LIBRARY}
      INTERFACE_INCLUDE_DIRECTORIES ${QWITNESS_${name}_INCLUDE})
  endif()
endfunction()

qwitness_find_library(cadical cadical.hpp)
qwitness_find_library(zstd zstd.h)
