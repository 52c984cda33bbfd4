# Tests are found by their file names. A <module> is a path as in src/, with - for / in a name.
#   <module>/t-<name>.c      a cmocka program; the test and target <module>-<name>
#   <module>/test_<name>.py  a unittest module; the test <module>-test_<name>
#   bench/b-<name>.c         a benchmark; the target bench-<name>, which the target bench runs
#   bench/b-python.py        the Python package's benchmark; the target bench-python
#   bench/b-boxes.py         ranges on boxes, beside Coq; the target bench-boxes
#   fuzz/f-<name>.c          a libFuzzer target; see fuzz/CMakeLists.txt
#   ../docs/examples/*.c     a user's program; the test and target example-<name>
#   release/fixtures/*/      what a release promised; see release/CMakeLists.txt

function(skip_tests kind need)
  if(DESINC_TESTS STREQUAL "AUTO")
    message(STATUS "Skipping the ${kind} tests, which need ${need}; see scripts/setup test")
  else()
    message(FATAL_ERROR "The ${kind} tests need ${need}; run scripts/setup test")
  endif()
endfunction()

# Builds just what the tests with "threads" in their names need, for ThreadSanitizer.
add_custom_target(threads_tests)
function(register_test name target)
  add_test(NAME ${name} COMMAND ${ARGN})
  if(name MATCHES "threads")
    add_dependencies(threads_tests ${target})
  endif()
endfunction()

function(add_example name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE desinc::desinc m)
  register_test(${name} ${name} ${name})
endfunction()

function(add_c_tests)
  file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
  add_library(test_support STATIC ${support_sources})
  target_include_directories(test_support PUBLIC . ../src)
  target_include_directories(test_support SYSTEM PUBLIC ${CMOCKA_INCLUDE_DIR})
  target_compile_definitions(test_support PUBLIC FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
  target_link_libraries(test_support PUBLIC desinc_static desinc::support ${CMOCKA_LIBRARY})

  file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} t-*.c)
  foreach(source ${unit_tests})
    string(REGEX REPLACE "^(.*)/t-(.*)\\.c$" "\\1-\\2" name ${source})
    string(REPLACE / - name ${name})
    add_executable(${name} ${source})
    if(source MATCHES "^(cli|points)/")
      target_link_libraries(${name} PRIVATE desinc_cli)
    endif()
    target_link_libraries(${name} PRIVATE test_support)
    register_test(${name} ${name} ${name})
  endforeach()

  file(GLOB benchmarks CONFIGURE_DEPENDS bench/b-*.c)
  set(runs "")
  foreach(source ${benchmarks})
    string(REGEX REPLACE "^.*/b-(.*)\\.c$" "bench-\\1" name ${source})
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE desinc_cli test_support)
    target_compile_definitions(${name} PRIVATE PROGRAM="${PROJECT_BINARY_DIR}/desinc")
    add_dependencies(${name} desinc_program)
    list(APPEND runs COMMAND ${name})
  endforeach()
  if(runs)
    add_custom_target(bench ${runs} USES_TERMINAL)
  endif()
endfunction()

# Python is not built with AddressSanitizer, so the package's run-time must be loaded before it;
# and libstdc++ with that, or Matplotlib's C++ exceptions cannot be intercepted. Python's own leaks
# would fail every test, so test_lifetime.py turns the leak check on by itself.
function(package_environment result)
  set(environment "")
  if(DESINC_SANITIZE)
    set(runtime libasan.so)
    if(CMAKE_C_COMPILER_ID MATCHES Clang)
      set(runtime libclang_rt.asan-${CMAKE_SYSTEM_PROCESSOR}.so)
    endif()
    set(preload "")
    foreach(library ${runtime} libstdc++.so.6)
      execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=${library} OUTPUT_VARIABLE path
                      OUTPUT_STRIP_TRAILING_WHITESPACE)
      string(APPEND preload "${path}:")
    endforeach()
    set(environment LD_PRELOAD=${preload} ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc)
  endif()
  set(${result} ${environment} PARENT_SCOPE)
endfunction()

function(add_python_tests python)
  set(environment DESINC=${PROJECT_BINARY_DIR}/desinc DESINC_SOURCE=${PROJECT_SOURCE_DIR}
                  DESINC_BUILD=${PROJECT_BINARY_DIR} CC=${CMAKE_C_COMPILER}
                  DESINC_INCLUDES=$<JOIN:$<TARGET_PROPERTY:desinc_shared,INCLUDE_DIRECTORIES>,:>
                  PYTHONDONTWRITEBYTECODE=1)
  if(DESINC_SANITIZE)
    list(APPEND environment DESINC_SANITIZED=1)
  endif()
  if(DESINC_COQ)
    list(APPEND environment DESINC_COQ=1)
  endif()
  package_environment(for_package)
  set(here ${CMAKE_CURRENT_SOURCE_DIR})
  file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${here} test_*.py)
  foreach(script ${scripts})
    get_filename_component(directory ${script} DIRECTORY)
    get_filename_component(module ${script} NAME_WE)
    string(REPLACE / - name ${directory}-${module})
    register_test(${name} desinc_program ${python} -m unittest -v ${module})
    set(own PYTHONPATH=${here}/${directory}:${here}/support)
    if(directory STREQUAL "python")
      set(own ${own}:${PROJECT_BINARY_DIR}/python ${for_package})
    endif()
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment};${own}"
                                            FAIL_REGULAR_EXPRESSION "Ran 0 tests")
    if(directory STREQUAL "python" AND DESINC_SANITIZE MATCHES "thread|memory")
      # These sanitizers need the interpreter itself to be built with them.
      set_tests_properties(${name} PROPERTIES DISABLED ON)
    endif()
  endforeach()
  add_custom_target(bench-python USES_TERMINAL
      COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_BINARY_DIR}/python ${python} -B
              ${here}/bench/b-python.py)
  add_dependencies(bench-python desinc_python)
  add_custom_target(bench-boxes USES_TERMINAL
      COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_BINARY_DIR}/python ${python} -B
              ${here}/bench/b-boxes.py)
  add_dependencies(bench-boxes desinc_python)
  set_tests_properties(cli-test_figures PROPERTIES LABELS proofs)
endfunction()

# The first python3 on PATH may not be the one that the system's packages belong to.
function(find_python_with_mpmath result)
  foreach(python ${DESINC_PYTHON} /usr/bin/python3 python3)
    execute_process(COMMAND ${python} -c "import mpmath, sys; print(sys.executable, end='')"
                    RESULT_VARIABLE failed OUTPUT_VARIABLE path ERROR_QUIET)
    if(NOT failed)
      set(${result} ${path} PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()

find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
if(CMOCKA_INCLUDE_DIR AND CMOCKA_LIBRARY)
  add_c_tests()
else()
  skip_tests("unit and proof" cmocka)
endif()

set(DESINC_PYTHON "" CACHE STRING "The Python to try first for the tests")
find_python_with_mpmath(test_python)
if(test_python)
  add_python_tests(${test_python})
else()
  skip_tests(Python "Python 3 with mpmath")
endif()

file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/examples/*.c)
foreach(source ${examples})
  get_filename_component(name ${source} NAME_WE)
  add_example(example-${name} ${source})
endforeach()

add_subdirectory(release)
add_subdirectory(fuzz)
