target_compile_options(hasten_core PUBLIC -msimd128 -fwasm-exceptions)

# Only the inner loops earn the download size of -O3.
list(FILTER sources EXCLUDE REGEX "/(distribution|likelihood|life_sample|estimator|information|variance|optimise|simulate|search|chebyshev)\\.cpp$")
set_source_files_properties(${sources} DIRECTORY ${PROJECT_SOURCE_DIR} PROPERTIES COMPILE_OPTIONS -Os)

add_executable(core bindings.cpp)
target_link_libraries(core PRIVATE hasten_core)
target_link_options(core PRIVATE -msimd128 -fwasm-exceptions --bind --no-entry -sMODULARIZE=1 -sEXPORT_ES6=1
                    -sUSE_ES6_IMPORT_META=0 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH=1
                    -sFILESYSTEM=0 -sTOTAL_STACK=1048576)
# Debian's Emscripten finds its acorn parser only through NODE_PATH.
set_target_properties(core PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}
                      CXX_LINKER_LAUNCHER "${CMAKE_COMMAND};-E;env;NODE_PATH=/usr/share/nodejs")
