# With DESINC_FUZZ, f-<name>.c is the target and test fuzz-<name>: a short seeded run from
# corpus/<name>/, which writes only to the build directory. The target fuzzers builds them all.
# Without it they are just compiled, so that they keep up with the code.
set(DESINC_FUZZ_SECONDS 30 CACHE STRING "The length of each fuzz test")
add_custom_target(fuzzers)

file(GLOB sources CONFIGURE_DEPENDS f-*.c)
foreach(source ${sources})
  string(REGEX REPLACE "^.*/f-(.*)\\.c$" "\\1" name ${source})
  if(DESINC_FUZZ)
    add_executable(fuzz-${name} ${source})
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz-${name})

    set(found ${CMAKE_CURRENT_BINARY_DIR}/corpus/${name})
    file(MAKE_DIRECTORY ${found})
    add_test(NAME fuzz-${name}
             COMMAND fuzz-${name} -seed=1 -max_total_time=${DESINC_FUZZ_SECONDS} -timeout=25
                     -artifact_prefix=${name}- ${found} ${CMAKE_CURRENT_SOURCE_DIR}/corpus/${name})
  else()
    add_library(fuzz-${name} OBJECT ${source})
  endif()
  target_include_directories(fuzz-${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(fuzz-${name} PRIVATE desinc_cli desinc_static)
endforeach()
