set(uses core circuit prenex validate validate_cadical dependency proof check witness engine qcdcl portfolio certify
  io formats trace certificate report pipeline)
qwitness_folders(api FOLDERS qwitness)
qwitness_folders(api_implementation FOLDERS implementation USES api ${uses})
qwitness_folders(python FOLDERS ../python/native USES api)
file(GLOB sources CONFIGURE_DEPENDS implementation/*.cpp)
add_library(qwitness_api STATIC ${sources})
# Its users see the one public header, and nothing of the components.
list(TRANSFORM uses PREPEND qwitness_)
target_link_libraries(qwitness_api PRIVATE ${uses})
target_compile_definitions(qwitness_api PRIVATE QWITNESS_VERSION="${PROJECT_VERSION}")
set_target_properties(qwitness_api PROPERTIES EXPORT_NAME qwitness)
target_include_directories(qwitness_api PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(qwitness_api INTERFACE cxx_std_17)
add_library(qwitness::qwitness ALIAS qwitness_api)
