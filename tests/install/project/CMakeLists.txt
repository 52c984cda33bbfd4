# A user's project. It fetches desinc from the git URL in SOURCE_URL, or else finds it installed.
cmake_minimum_required(VERSION 3.18)
project(user LANGUAGES C CXX)

if(SOURCE_URL)
  include(FetchContent)
  FetchContent_Declare(desinc GIT_REPOSITORY ${SOURCE_URL} GIT_TAG main)
  FetchContent_MakeAvailable(desinc)
  if(TARGET fuzzers OR CMAKE_BUILD_TYPE OR CMAKE_C_STANDARD)
    message(FATAL_ERROR "desinc added its tests or settings to this project")
  endif()
else()
  find_package(desinc 0.1 REQUIRED)
endif()

add_executable(user-shared main.c)
target_link_libraries(user-shared PRIVATE desinc::desinc)

add_executable(user-static main.c)
target_link_libraries(user-static PRIVATE desinc::desinc_static)

configure_file(main.c main.cpp COPYONLY)
add_executable(user-c++ ${CMAKE_CURRENT_BINARY_DIR}/main.cpp)
target_link_libraries(user-c++ PRIVATE desinc::desinc)
