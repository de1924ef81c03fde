add_compile_options(-msimd128 -fwasm-exceptions -flto)

# A loop is unrolled only if its length is known, and nothing is vectorised but by hand. Left to itself the compiler adds
# to the download, and pairs the generator's 64-bit products, which are slower in SIMD.
set(restraints -unroll-runtime=false -unroll-allow-partial=false -slp-threshold=1000)
list(TRANSFORM restraints PREPEND "SHELL:-mllvm " OUTPUT_VARIABLE compile_restraints)
list(TRANSFORM restraints PREPEND "-Wl,-mllvm," OUTPUT_VARIABLE link_restraints)

# Only the inner loops earn the download size of inlining.
set(inner_loops condensed distribution constant_stress life_sample life_data estimator oven_test existence extended ramp use_mix clock linear_mixed curve_bias mixed_model rerun exposure step_stress competing_modes profile quantity information
    information_matrix variance allocator two_levels guess life_guess optimise delivery posterior failures restrained life_simulation search chebyshev work path_shape spline)
list(JOIN inner_loops "|" pattern)
set(hot ${sources})
list(FILTER hot INCLUDE REGEX "/(${pattern})\\.cpp$")
list(FILTER hot EXCLUDE REGEX "/requests/")
list(REMOVE_ITEM sources ${hot})

# The core is linked as two parts, so that a first answer waits for only one (see parts.ts). Each has its own tools, and
# the linker keeps what those use.
set(lives ${sources})
list(FILTER lives INCLUDE REGEX "/requests/life/")
set(others ${sources})
list(FILTER others INCLUDE REGEX "/requests/(acceptance|degradation|demonstration|parallel|planning)")
list(REMOVE_ITEM sources ${lives} ${others})
add_core(hasten_hot ${hot})
add_core(hasten_rest ${sources})
add_core(hasten_lives ${lives})
add_core(hasten_others ${others})
target_sources(hasten_others PRIVATE elsewhere.cpp)
target_compile_options(hasten_hot PRIVATE -fno-rtti -O2 -fno-vectorize ${compile_restraints})
# Emscripten turns inlining off with -Oz, which makes Eigen both larger and five times slower.
foreach(cold hasten_rest hasten_lives hasten_others)
  target_compile_options(${cold} PRIVATE -fno-rtti -Oz -finline-functions)
endforeach()

add_library(hasten_bindings OBJECT bindings.cpp short_copies.cpp)
target_include_directories(hasten_bindings PRIVATE ${PROJECT_SOURCE_DIR}/core)
target_include_directories(hasten_bindings SYSTEM PRIVATE ${libraries})
# The linker needs these before it optimises, and the compiler must not turn their loops into calls of themselves.
set_source_files_properties(short_copies.cpp PROPERTIES COMPILE_OPTIONS "-fno-lto;-fno-builtin;-O2;-fno-unroll-loops" SKIP_UNITY_BUILD_INCLUSION ON)

foreach(part lives others)
  # Of two copies of an inline function the linker keeps the first, which must be the fast one.
  add_executable(${part} $<TARGET_OBJECTS:hasten_hot> $<TARGET_OBJECTS:hasten_rest> $<TARGET_OBJECTS:hasten_${part}>
                 $<TARGET_OBJECTS:hasten_bindings>)
  target_link_options(${part} PRIVATE -msimd128 -fwasm-exceptions -flto -Os ${link_restraints} -sBINARYEN_EXTRA_PASSES=-Oz,--merge-similar-functions
                      --bind --no-entry -sMODULARIZE=1 -sEXPORT_ES6=1
                      -sUSE_ES6_IMPORT_META=0 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH=1 -sMEMORY_GROWTH_GEOMETRIC_STEP=1
                      -sFILESYSTEM=0 -sTOTAL_STACK=2097152)
  # Debian's Emscripten finds its acorn parser only through NODE_PATH.
  set_target_properties(${part} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}
                        CXX_LINKER_LAUNCHER "${CMAKE_COMMAND};-E;env;NODE_PATH=/usr/share/nodejs")
endforeach()
