# The target desinc_python lays the Python package out in python/ of the build directory. Its one
# shared object holds the whole library, so that it needs no libdesinc and no Python headers.
set(python_package ${PROJECT_BINARY_DIR}/python/desinc)

file(GLOB python_sources CONFIGURE_DEPENDS src/python/desinc/*.py src/python/desinc/py.typed)
set(python_copies "")
foreach(source ${python_sources})
  get_filename_component(name ${source} NAME)
  add_custom_command(OUTPUT ${python_package}/${name} DEPENDS ${source} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -E copy ${source} ${python_package}/${name})
  list(APPEND python_copies ${python_package}/${name})
endforeach()
add_custom_target(desinc_python_sources DEPENDS ${python_copies})

add_library(desinc_python MODULE src/python/bridge.c ${desinc_objects})
add_dependencies(desinc_python desinc_python_sources)
# The generator expression keeps a multi-configuration generator from adding a folder.
set_target_properties(desinc_python PROPERTIES OUTPUT_NAME desinc-python SUFFIX .so
                                               LIBRARY_OUTPUT_DIRECTORY $<1:${python_package}>)
target_include_directories(desinc_python PRIVATE include)
target_link_libraries(desinc_python PRIVATE desinc::flint desinc::support)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  target_link_options(desinc_python PRIVATE LINKER:-Bsymbolic-functions)
endif()
if(NOT DESINC_TESTS)
  set_target_properties(desinc_python PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
