// These work on four single-precision numbers at a time, with SIMD, and are good to about seven digits. That is far
// finer than the noise of a simulation, which is their only use, and several times as quick as lanes.h.
#pragma once

#include <algorithm>

#include "numerics/lanes.h"

namespace hasten {

using Quad = float __attribute__((vector_size(16)));
using QuadBits = std::uint32_t __attribute__((vector_size(16)));
using SignedQuadBits = std::int32_t __attribute__((vector_size(16)));
inline constexpr std::size_t quadSize = 4;

inline Quad allFour(double value) { return Quad{1, 1, 1, 1} * static_cast<float>(value); }

inline Quad loadQuad(const float* from) {
  Quad quad;
  std::memcpy(&quad, from, sizeof quad);
  return quad;
}

inline void storeQuad(float* to, Quad quad) { std::memcpy(to, &quad, sizeof quad); }

// The last two of the four are 0.
inline Quad widened(Lanes two) {
  return __builtin_convertvector(__builtin_shufflevector(two, Lanes{}, 0, 1, 2, 3), Quad);
}
inline Lanes firstTwo(Quad four) { return __builtin_convertvector(__builtin_shufflevector(four, four, 0, 1), Lanes); }

inline double acrossQuad(Quad sums) {
  sums += __builtin_shufflevector(sums, sums, 2, 3, 0, 1);
  return sums[0] + sums[1];
}

// Arguments beyond ±60 count as ±60, which leaves room for a weighted sum of the results.
[[gnu::always_inline]] inline Quad quadExp(Quad x) {
  constexpr float most = 60;
#ifdef __wasm_simd128__
  x = __builtin_wasm_pmin_f32x4(__builtin_wasm_pmax_f32x4(x, allFour(-most)), allFour(most));
#else
  x = x < -most ? allFour(-most) : x > most ? allFour(most) : x;
#endif
  // This is the method of laneExp, with Padé's approximant of the third degree.
  const float shifter = 0x1.8p23F + 127;
  const Quad shifted = x * 1.44269504F + shifter;
  const Quad r = x - (shifted - shifter) * 0.693147181F;
  const Quad r2 = r * r;
  const Quad even = 120 + 12 * r2;
  const Quad odd = r * (60 + r2);
  return (even + odd) / (even - odd) * reinterpret_cast<Quad>(reinterpret_cast<QuadBits>(shifted) << 23);
}

// The argument must be positive and normal. This is the method of laneLog.
[[gnu::always_inline]] inline Quad quadLog(Quad x) {
  const std::uint32_t rootHalf = 0x3f3504f3;
  const QuadBits moved = reinterpret_cast<QuadBits>(x) - rootHalf;
  const auto m = reinterpret_cast<Quad>((moved & 0x007fffff) + rootHalf);
  const Quad s = (m - 1) / (m + 1);
  const Quad s2 = s * s;
  return __builtin_convertvector(reinterpret_cast<SignedQuadBits>(moved) >> 23, Quad) * 0.693147181F +
         s * ((2 + s2 * (2.F / 3)) + s2 * s2 * (2.F / 5 + s2 * (2.F / 7)));
}

// Replaces each value with a function of it, four at a time.
template <class Function>
[[gnu::always_inline]] inline void transformQuads(std::span<double> values, const Function& function) {
  const std::size_t last = values.size() - 1;
  for (std::size_t i = 0; i < values.size(); i += quadSize) {
    // Past the end, the last value is taken again.
    double& a = values[i];
    double& b = values[std::min(i + 1, last)];
    double& c = values[std::min(i + 2, last)];
    double& d = values[std::min(i + 3, last)];
    const Quad found =
        function(Quad{static_cast<float>(a), static_cast<float>(b), static_cast<float>(c), static_cast<float>(d)});
    a = found[0];
    b = found[1];
    c = found[2];
    d = found[3];
  }
}

}  // namespace hasten
