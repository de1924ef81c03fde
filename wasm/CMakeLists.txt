add_compile_options(-msimd128 -fwasm-exceptions -flto)

# Only the inner loops earn the download size of inlining. Unrolling them gains nothing.
set(inner_loops distribution constant_stress life_sample life_data estimator oven_test existence extended ramp use_mix clock linear_mixed curve_bias mixed_model rerun exposure step_stress competing_modes profile quantity information
    information_matrix variance allocator two_levels guess life_guess optimise delivery posterior failures restrained life_simulation search chebyshev work path_shape spline)
list(JOIN inner_loops "|" pattern)
set(hot ${sources})
list(FILTER hot INCLUDE REGEX "/(${pattern})\\.cpp$")
list(FILTER hot EXCLUDE REGEX "/requests/")
list(REMOVE_ITEM sources ${hot})
add_core(hasten_hot ${hot})
add_core(hasten_rest ${sources})
# Emscripten turns inlining off with -Os and -Oz, which makes Eigen both larger and five times slower.
target_compile_options(hasten_hot PRIVATE -fno-rtti -Os -finline-functions -fno-unroll-loops -mllvm -inline-threshold=150)
target_compile_options(hasten_rest PRIVATE -fno-rtti -Oz -finline-functions)

add_executable(core bindings.cpp)
# Of two copies of an inline function the linker keeps the first, which must be the fast one.
target_link_libraries(core PRIVATE hasten_hot hasten_rest)
target_link_options(core PRIVATE -msimd128 -fwasm-exceptions -flto -Os -sBINARYEN_EXTRA_PASSES=-Oz,--merge-similar-functions,--converge
                    --bind --no-entry -sMODULARIZE=1 -sEXPORT_ES6=1
                    -sUSE_ES6_IMPORT_META=0 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH=1 -sMEMORY_GROWTH_GEOMETRIC_STEP=1
                    -sFILESYSTEM=0 -sTOTAL_STACK=2097152)
# Debian's Emscripten finds its acorn parser only through NODE_PATH.
set_target_properties(core PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}
                      CXX_LINKER_LAUNCHER "${CMAKE_COMMAND};-E;env;NODE_PATH=/usr/share/nodejs")
