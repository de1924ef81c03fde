// These sums come out the same, bit for bit, in any order, so a result cannot depend on how workers shared the terms.
#pragma once

#include <array>
#include <cmath>
#include <span>

namespace hasten {

// Each term is cut into whole multiples of four fixed powers
// of two, and the multiples add without rounding, for up to 2^24 terms below 2^62. What lies under 2^-44 is dropped.
inline constexpr std::array<double, 4> sumQuanta{0x1p34, 0x1p8, 0x1p-18, 0x1p-44};

inline void addExactly(std::span<double> parts, double term) {
  for (std::size_t i = 0; i < sumQuanta.size(); ++i) {
    const double multiple = std::nearbyint(term / sumQuanta[i]);
    parts[i] += multiple;
    term -= multiple * sumQuanta[i];
  }
}

inline double exactTotal(std::span<const double> parts) {
  double total = 0;
  for (std::size_t i = 0; i < sumQuanta.size(); ++i) total += parts[i] * sumQuanta[i];
  return total;
}

}  // namespace hasten
