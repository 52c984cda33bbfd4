# Each check is a test with the label `proofs`. The target `proofs` builds all that they run.
add_custom_target(proofs)
if(TARGET desinc_program)
  add_dependencies(proofs desinc_program)
endif()

function(add_proof name)
  add_executable(proofs-${name} ${ARGN})
  target_link_libraries(proofs-${name} PRIVATE proofs_report)
  add_dependencies(proofs proofs-${name})
  add_test(NAME proofs-${name} COMMAND proofs-${name})
  set_tests_properties(proofs-${name} PROPERTIES LABELS proofs)
endfunction()

add_library(proofs_report STATIC report.c)

# Arb without the library, so that a fault in one cannot hide a fault in the other.
add_library(proofs_paper STATIC ball.c paper.c)
target_include_directories(proofs_paper PUBLIC ../include)
target_include_directories(proofs_paper SYSTEM PUBLIC ${FLINT_INCLUDE_DIR})
target_link_libraries(proofs_paper PUBLIC ${ARB_LIBRARY} ${FLINT_LIBRARY} mpfr gmp m)

add_proof(switching-arb switching_arb.c)
target_link_libraries(proofs-switching-arb PRIVATE desinc_static)
add_proof(switching-mpfr switching_mpfr.c)
target_link_libraries(proofs-switching-mpfr PRIVATE mpfr gmp)

option(DESINC_COQ "Also run the tests and proofs that need Coq and Interval" OFF)
if(DESINC_COQ)
  find_program(COQC coqc REQUIRED)
  configure_file(Switching.v Switching.v COPYONLY)
  add_custom_command(OUTPUT Switching.vo
                     COMMAND ${COQC} -q -w -ambiguous-paths Switching.v
                     DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/Switching.v VERBATIM)
  add_custom_target(proofs-coq ALL DEPENDS Switching.vo)
  add_dependencies(proofs proofs-coq)
  add_test(NAME proofs-coq
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/audit-coq ${COQC} ${CMAKE_CURRENT_BINARY_DIR})
  set_tests_properties(proofs-coq PROPERTIES LABELS proofs)
endif()

add_proof(tables tables.c strip.c examples.c)
target_link_libraries(proofs-tables PRIVATE proofs_paper)
add_proof(steps steps.c)
target_link_libraries(proofs-steps PRIVATE proofs_paper)

if(TARGET desinc_program)
  add_test(NAME proofs-section4
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/prove-lemmas $<TARGET_FILE:desinc_program>
                   ${CMAKE_CURRENT_SOURCE_DIR}/section4.txt)
  set_tests_properties(proofs-section4 PROPERTIES LABELS proofs)
  if(DESINC_COQ)
    # Only `ctest -C Paper` runs it, as proofs/run does.
    add_test(NAME proofs-section4-coq CONFIGURATIONS Paper
             COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/coq-lemmas $<TARGET_FILE:desinc_program> ${COQC}
                     ${CMAKE_CURRENT_SOURCE_DIR}/section4.txt "4.6 left" "4.6 right" "4.6 origin"
                     "4.10 (b)" "4.15 (a)" "4.15 (b)" "4.15 (c)" "4.15 (d)" "4.19")
    set_tests_properties(proofs-section4-coq PROPERTIES LABELS proofs)
  endif()
endif()

# test_support is here for its seeded generator.
add_proof(samples samples.c)
target_link_libraries(proofs-samples PRIVATE proofs_paper test_support)
