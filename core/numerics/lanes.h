// These work on two doubles at a time, with SIMD. Neither compiler vectorises a loop that calls exp or log, so laneExp
// and laneLog stand in for them there. Both are good to a few units in the last place.
#pragma once

#include <cstdint>
#include <cstring>
#include <span>

#include "numerics/inlined.h"

namespace hasten {

using Lanes = double __attribute__((vector_size(16)));
using LaneBits = std::uint64_t __attribute__((vector_size(16)));

inline Lanes both(double value) { return Lanes{value, value}; }

inline Lanes loadLanes(const double* from) {
  Lanes lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

// In WebAssembly these are one instruction each, where the compiler makes four of a comparison. A NaN in `x` is kept.
#ifdef __wasm_simd128__
inline Lanes atMost(Lanes x, Lanes most) { return __builtin_wasm_pmin_f64x2(x, most); }
inline Lanes atLeast(Lanes x, Lanes least) { return __builtin_wasm_pmax_f64x2(x, least); }
#else
inline Lanes atMost(Lanes x, Lanes most) { return x > most ? most : x; }
inline Lanes atLeast(Lanes x, Lanes least) { return x < least ? least : x; }
#endif

// Arguments beyond ±700 count as ±700, so that the result is always finite and positive.
[[gnu::always_inline]] inline Lanes laneExp(Lanes x) {
  x = atMost(atLeast(x, both(-700)), both(700));
  // Adding 1.5 × 2^52 rounds x / ln 2 to a whole number k and leaves it in the low bits.
  const double shifter = 0x1.8p52;
  const Lanes shifted = x * 1.4426950408889634 + shifter;
  const Lanes k = shifted - shifter;
  // Then exp(x) = 2^k exp(r), with ln 2 in two parts for accuracy. Padé's approximant of the sixth degree gives
  // exp(r) = (even + odd) / (even - odd), in half the operations of a Taylor series.
  const Lanes r = x - k * 0x1.62e42fee00000p-1 - k * 0x1.a39ef35793c76p-33;
  const Lanes r2 = r * r;
  const Lanes r4 = r2 * r2;
  const Lanes even = (332640 + r2 * 37800) + r4 * (420 + r2 * 0.5);
  const Lanes odd = r * ((166320 + r2 * 5040) + r4 * 21);
  const auto power = reinterpret_cast<Lanes>((reinterpret_cast<LaneBits>(shifted) + 1023) << 52);
  return (even + odd) / (even - odd) * power;
}

// The argument must be positive and normal. Then x = 2^k m with m near 1, and ln m = 2 atanh((m - 1)/(m + 1)).
[[gnu::always_inline]] inline Lanes laneLog(Lanes x) {
  const std::uint64_t rootHalf = 0x3fe6a09e667f3bcd;
  const LaneBits moved = reinterpret_cast<LaneBits>(x) + (0x3ff0000000000000 - rootHalf);
  const Lanes k = reinterpret_cast<Lanes>((moved >> 52) | 0x4330000000000000) - (0x1p52 + 1023);
  const auto m = reinterpret_cast<Lanes>((moved & 0x000fffffffffffff) + rootHalf);
  const Lanes s = (m - 1) / (m + 1);
  const Lanes s2 = s * s;
  const Lanes s4 = s2 * s2;
  const Lanes s8 = s4 * s4;
  const Lanes low = 2.0 / 3 + s2 * (2.0 / 5) + s4 * (2.0 / 7 + s2 * (2.0 / 9));
  const Lanes high = 2.0 / 11 + s2 * (2.0 / 13) + s4 * (2.0 / 15 + s2 * (2.0 / 17)) + s8 * (2.0 / 19);
  return k * 0.6931471805599453 + (2 * s + s * s2 * (low + s8 * high));
}

// Replaces each value with a function of it, two at a time.
template <class Function>
[[gnu::always_inline]] inline void transformLanes(std::span<double> values, const Function& function) {
  std::size_t i = 0;
  for (; i + 1 < values.size(); i += 2) {
    const Lanes results = function(loadLanes(&values[i]));
    std::memcpy(&values[i], &results, sizeof results);
  }
  if (i < values.size()) values[i] = function(both(values[i]))[0];
}

inline void takeLogs(std::span<double> values) {
  transformLanes(values, [](Lanes x) HASTEN_INLINED { return laneLog(x); });
}
inline void takeExponentials(std::span<double> values) {
  transformLanes(values, [](Lanes x) HASTEN_INLINED { return laneExp(x); });
}

}  // namespace hasten
