# Writes src/coq/prelude.v as the C array ds_coq_prelude, and returns the name of that source file.
function(embed_coq_prelude result)
  set(prelude ${PROJECT_SOURCE_DIR}/src/coq/prelude.v)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${prelude})
  file(READ ${prelude} digits HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
  string(REPLACE "0x0a," "0x0a,\n" bytes "${bytes}")
  file(CONFIGURE OUTPUT coq_prelude.c
       CONTENT "#include \"coq/prelude.h\"\n\nconst char ds_coq_prelude[] = {\n${bytes}0};\n")
  set(${result} ${PROJECT_BINARY_DIR}/coq_prelude.c PARENT_SCOPE)
endfunction()
