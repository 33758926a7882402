# Has the executable TOOL write its man page and its completion into FOLDER.
get_filename_component(name ${TOOL} NAME)
file(MAKE_DIRECTORY ${FOLDER})
execute_process(COMMAND ${TOOL} --generate man OUTPUT_FILE ${FOLDER}/${name}.1 COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${TOOL} --generate bash OUTPUT_FILE ${FOLDER}/${name} COMMAND_ERROR_IS_FATAL ANY)
