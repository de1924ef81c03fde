find_package(Catch2 2.13 REQUIRED)

file(GLOB_RECURSE tests CONFIGURE_DEPENDS *.cpp)
add_executable(hasten_tests ${tests})
target_link_libraries(hasten_tests PRIVATE hasten_core Catch2::Catch2)
target_include_directories(hasten_tests PRIVATE .)
target_compile_definitions(hasten_tests PRIVATE PROJECT_FOLDER="${PROJECT_SOURCE_DIR}")
set_target_properties(hasten_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 0 UNITY_BUILD_CODE_BEFORE_INCLUDE ${include_cpp})
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The tests' own code is not where the time goes, and compiles much sooner unoptimised.
target_compile_options(hasten_tests PRIVATE -O0)

include(Catch)
catch_discover_tests(hasten_tests EXTRA_ARGS --warn NoAssertions)
