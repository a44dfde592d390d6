# nauty has no CMake package. This file is installed too, for projects that link mulfold.
if(NOT TARGET mulfold::nauty)
  find_library(NAUTY_LIBRARY nauty REQUIRED)
  add_library(mulfold::nauty UNKNOWN IMPORTED)
  set_target_properties(mulfold::nauty PROPERTIES IMPORTED_LOCATION ${NAUTY_LIBRARY})
endif()
