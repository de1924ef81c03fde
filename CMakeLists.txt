cmake_minimum_required(VERSION 3.20)
project(Hasten LANGUAGES CXX)

option(HASTEN_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(HASTEN_TIDY "Run clang-tidy on each file as it is compiled" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
if(HASTEN_TIDY)
  set(CMAKE_CXX_CLANG_TIDY clang-tidy --quiet --extra-arg=-Wno-unknown-warning-option)
endif()
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Werror)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
  # GCC 12 warns falsely inside its own std::string (its bug 105329).
  add_compile_options(-Wno-restrict)
endif()
if(HASTEN_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -O1 -g1)
  add_link_options(-fsanitize=address,undefined)
endif()

# The libraries are header-only. A folder of links keeps the host's /usr/include, which would break Emscripten's libc,
# off the include path.
set(libraries ${CMAKE_BINARY_DIR}/libraries)
file(MAKE_DIRECTORY ${libraries})
foreach(header Eigen/Core boost/version.hpp nlohmann/json.hpp)
  get_filename_component(folder ${header} DIRECTORY)
  find_path(${folder}_HEADERS ${header} PATHS /usr/include /usr/local/include /opt/homebrew/include
            PATH_SUFFIXES eigen3 NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${${folder}_HEADERS}/${folder} ${libraries}/${folder} SYMBOLIC)
endforeach()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/*.cpp)
add_library(hasten_core STATIC ${sources})
target_include_directories(hasten_core PUBLIC core)
target_include_directories(hasten_core SYSTEM PUBLIC ${libraries})
# Boost would otherwise promote to long double, which WebAssembly emulates 30 to 300 times more slowly.
target_compile_definitions(hasten_core PUBLIC BOOST_MATH_PROMOTE_DOUBLE_POLICY=false EIGEN_DONT_VECTORIZE)

if(EMSCRIPTEN)
  add_subdirectory(wasm)
else()
  enable_testing()
  add_subdirectory(tests)
endif()
