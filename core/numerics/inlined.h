#pragma once

// This marks a lambda that is compiled afresh wherever it is called, as an inner loop needs. C++20 has no place on a
// lambda for the standard attribute.
#define HASTEN_INLINED __attribute__((always_inline))
