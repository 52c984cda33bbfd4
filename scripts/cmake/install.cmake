# Every installed file refers to the others by a relative path, so the prefix can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/desinc)

set_target_properties(desinc_shared PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS desinc_shared desinc_static EXPORT desinc-targets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC PATTERN desinc.1 EXCLUDE)
install(FILES docs/desinc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)

if(TARGET desinc_program)
  file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set(origin "$ORIGIN")
  if(APPLE)
    set(origin "@loader_path")
  endif()
  set_target_properties(desinc_program PROPERTIES INSTALL_RPATH "${origin}/${bin_to_lib}"
                                                  INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS desinc_program desinc_verifier)
endif()

# The CMake package. A minor release only adds to the API, before 1.0 as well.
get_filename_component(flint_prefix ${DESINC_FLINT_INCLUDE_DIR} DIRECTORY)
configure_file(scripts/cmake/desinc-config.cmake.in package/desinc-config.cmake @ONLY)
write_basic_package_version_file(package/desinc-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(EXPORT desinc-targets NAMESPACE desinc:: DESTINATION ${package_dir})
install(FILES scripts/cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/package/desinc-config.cmake
              ${PROJECT_BINARY_DIR}/package/desinc-config-version.cmake
        DESTINATION ${package_dir})

# desinc.pc spells out its libraries, as Arb 2 and FLINT 2 have no pkg-config files.
function(desinc_link_flags result)
  set(flags "")
  foreach(name ${ARGN})
    get_filename_component(directory ${DESINC_${name}_LIBRARY} DIRECTORY)
    get_filename_component(library ${DESINC_${name}_LIBRARY} NAME_WE)
    if(NOT directory IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
      string(APPEND flags " -L${directory}")
    endif()
    string(REGEX REPLACE "^lib" " -l" library ${library})
    string(APPEND flags ${library})
  endforeach()
  set(${result} "${flags}" PARENT_SCOPE)
endfunction()

desinc_link_flags(pc_libs ${desinc_flint_parts})
desinc_link_flags(pc_private_libs ${desinc_support_parts})
set(pc_cflags "")
foreach(name ${desinc_flint_parts})
  if(NOT DESINC_${name}_INCLUDE_DIR IN_LIST CMAKE_C_IMPLICIT_INCLUDE_DIRECTORIES)
    string(APPEND pc_cflags " -I${DESINC_${name}_INCLUDE_DIR}")
  endif()
endforeach()
file(RELATIVE_PATH pc_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pc_prefix ${pc_prefix})
file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(scripts/cmake/desinc.pc.in package/desinc.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/package/desinc.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
