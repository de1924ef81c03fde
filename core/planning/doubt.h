// How far the real product may be from the guess. A plan is judged over all such products, each as likely as another.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>

#include "numerics/random.h"
#include "planning/design.h"

namespace hasten {

// This is one way in which the truth differs from the guess.
struct Miss {
  double logLife = 0;  // This is added to log life at the highest level allowed,
  PerStress slopes{};  // and these to the slopes, which turn about that level.
};

struct Doubt {
  double life = 1;     // Life at the highest level may be off by up to this factor, either way,
  PerStress slopes{};  // and each slope by up to this amount.

  [[nodiscard]] bool any() const { return life > 1 || slopes[0] > 0 || slopes[1] > 0; }

  // This gives the miss of a simulation's run. The runs step through the doubt by irrational fractions, from a random
  // start, which covers it more evenly than independent draws would (a Kronecker sequence).
  [[nodiscard]] Miss missOf(std::uint64_t seed, std::uint64_t run) const {
    // These are the first three powers of 1/x, where x⁴ = x + 1.
    constexpr std::array strides{0.8191725133961645, 0.6710436067037893, 0.5497004779019703};
    RandomStream start(seed, ~std::uint64_t{0});
    std::array<double, 3> part{};
    for (std::size_t i = 0; i < part.size(); ++i) {
      const double place = start.uniform() + strides[i] * static_cast<double>(run);
      part[i] = 2 * (place - std::floor(place)) - 1;
    }
    return {part[0] * std::log(life), {part[1] * slopes[0], part[2] * slopes[1]}};
  }
};

}  // namespace hasten
