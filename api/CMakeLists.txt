set(uses core circuit validate validate_cadical proof check witness portfolio certify io formats trace certificate)
qwitness_folders(api FOLDERS . qwitness USES ${uses})
add_library(qwitness_api STATIC qwitness.cpp)
# Its users see the one public header, and nothing of the components.
list(TRANSFORM uses PREPEND qwitness_)
target_link_libraries(qwitness_api PRIVATE ${uses})
set_target_properties(qwitness_api PROPERTIES EXPORT_NAME qwitness)
target_include_directories(qwitness_api PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(qwitness_api INTERFACE cxx_std_17)
add_library(qwitness::qwitness ALIAS qwitness_api)
