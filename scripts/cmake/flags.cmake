# Set for this directory and those below it, so a parent project gets none of them.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
add_compile_definitions(_XOPEN_SOURCE=700)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes)
if(CMAKE_C_COMPILER_ID STREQUAL GNU AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 11)
  # GCC misjudges the sizes behind FLINT's one-element array types.
  add_compile_options(-Wno-stringop-overflow -Wno-stringop-overread)
endif()
# Without fused multiply-adds, a search in doubles takes the same steps on every processor.
add_compile_options(-ffp-contract=off)

if(DESINC_WERROR)
  add_compile_options(-Werror)
endif()
if(DESINC_SANITIZE)
  add_compile_options(-fsanitize=${DESINC_SANITIZE} -fno-sanitize-recover=all -g
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${DESINC_SANITIZE})
endif()
if(DESINC_FUZZ)
  if(NOT CMAKE_C_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "DESINC_FUZZ needs clang: configure a new directory with CC=clang.")
  endif()
  add_compile_options(-fsanitize=fuzzer-no-link)
  add_link_options(-fsanitize=fuzzer-no-link)
endif()
