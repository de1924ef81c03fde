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
  # GCC 12 warns falsely inside its own std::string (its bug 105329), and of Eigen's vectors that have a greatest size.
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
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

# Parsing Eigen and Boost takes longer than compiling or linting the code that uses them, so each folder is compiled as
# one unit. Names in a folder's anonymous namespaces must therefore differ.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile each folder of the core as one unit")

set(include_cpp "// NOLINTNEXTLINE(bugprone-suspicious-include)")

# Objects, since a linker would drop from an archive the tools that only their own files mention.
function(add_core name)
  add_library(${name} OBJECT ${ARGN})
  set_target_properties(${name} PROPERTIES UNITY_BUILD_MODE GROUP UNITY_BUILD_CODE_BEFORE_INCLUDE ${include_cpp})
  foreach(source ${ARGN})
    string(REGEX MATCH "core/([a-z]+)/[a-z_/]+\\.cpp$" matched ${source})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${CMAKE_MATCH_1})
  endforeach()
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/core)
  target_include_directories(${name} SYSTEM PUBLIC ${libraries})
  # Boost would otherwise promote to long double, which WebAssembly emulates 30 to 300 times more slowly.
  target_compile_definitions(${name} PUBLIC BOOST_MATH_PROMOTE_DOUBLE_POLICY=false EIGEN_DONT_VECTORIZE)
  # Boost returns NaN or infinity in place of throwing, which callers check. Its messages would bring iostreams into the
  # download, and a policy passed to each call is not enough: some of its functions drop it.
  foreach(error DOMAIN POLE OVERFLOW ROUNDING EVALUATION)
    target_compile_definitions(${name} PUBLIC BOOST_MATH_${error}_ERROR_POLICY=ignore_error)
  endforeach()
endfunction()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/*.cpp)
if(EMSCRIPTEN)
  add_subdirectory(wasm)
else()
  add_core(hasten_core ${sources})
  enable_testing()
  add_subdirectory(tests)
endif()
