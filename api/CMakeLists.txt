qwitness_component(api SOURCES *.cpp LINKS qwitness_certify qwitness_solver qwitness_trace qwitness_certificate)
# Its users see the one public header, and nothing of the components.
set_target_properties(qwitness_api PROPERTIES EXPORT_NAME qwitness INTERFACE_INCLUDE_DIRECTORIES "")
target_include_directories(qwitness_api PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(qwitness_api INTERFACE cxx_std_17)
add_library(qwitness::qwitness ALIAS qwitness_api)
