# CPack runs this before it packs.
if(CPACK_QWITNESS_MISSING_NOTICES)
  message(FATAL_ERROR "No licence notice was found for: ${CPACK_QWITNESS_MISSING_NOTICES}. "
    "Put each into a folder as NAME.txt, and configure again with -DQWITNESS_NOTICES=FOLDER.")
endif()
