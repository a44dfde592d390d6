# The licences of mulfold and of all that it may link in. pyproject.toml gives a wheel the same.
if(NOT SKBUILD)
  install(FILES LICENSE TYPE DOC COMPONENT command)
  install(DIRECTORY licenses TYPE DOC COMPONENT command)
endif()
