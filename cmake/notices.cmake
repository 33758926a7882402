# The executables and the wheel hold code of other libraries, which are linked statically or consist of headers. Their licences
# ask that a notice goes with each copy. The notices are taken from the system that builds, since they must be
# those of the versions that are linked.
set(QWITNESS_NOTICES "" CACHE PATH "A folder with a file NAME.txt for each licence notice that is not found")
set(missing_notices "")
find_program(QWITNESS_DPKG_QUERY dpkg-query)

# qwitness_notice(NAME FILE): installs the notice of the library that FILE belongs to, into `notice_dir`.
function(qwitness_notice name file)
  file(REAL_PATH ${file} file)
  set(candidates ${QWITNESS_NOTICES}/${name}.txt)
  if(QWITNESS_DPKG_QUERY)
    # Before Debian 13, a package may know a file of /usr/lib as one of /lib.
    string(REGEX REPLACE "^/usr/lib" "/lib" alias ${file})
    execute_process(COMMAND ${QWITNESS_DPKG_QUERY} --search ${file} ${alias} OUTPUT_VARIABLE owner ERROR_QUIET)
    if(owner MATCHES "^([^:, ]+)")
      list(APPEND candidates /usr/share/doc/${CMAKE_MATCH_1}/copyright)
    endif()
  endif()
  # A source tree has its licence a folder or two above its library or header.
  cmake_path(GET file PARENT_PATH folder)
  file(GLOB others ${folder}/../LICENSE* ${folder}/../../LICENSE* /usr/share/licenses/${name}/*)
  foreach(candidate ${candidates} ${others})
    if(NOT EXISTS ${candidate} OR IS_DIRECTORY ${candidate})
      continue()
    endif()
    file(REAL_PATH ${candidate} candidate)
    install(FILES ${candidate} DESTINATION ${notice_dir} RENAME ${name}.txt)
    # Debian's notices only point to the common licences, which a tarball must bring along.
    file(READ ${candidate} text)
    string(REGEX MATCHALL "/usr/share/common-licenses/[A-Za-z0-9.-]*[A-Za-z0-9]" cited "${text}")
    list(REMOVE_DUPLICATES cited)
    foreach(licence ${cited})
      cmake_path(GET licence FILENAME licence_name)
      file(REAL_PATH ${licence} licence)
      install(FILES ${licence} DESTINATION ${notice_dir}/common-licenses RENAME ${licence_name} OPTIONAL)
    endforeach()
    return()
  endforeach()
  set(missing_notices ${missing_notices} ${name} PARENT_SCOPE)
endfunction()

# The same for a library that consists of headers.
function(qwitness_header_notice name target header)
  get_target_property(folders ${target} INTERFACE_INCLUDE_DIRECTORIES)
  find_file(found ${header} HINTS ${folders} NO_CACHE REQUIRED)
  qwitness_notice(${name} ${found})
  set(missing_notices ${missing_notices} PARENT_SCOPE)
endfunction()
