#pragma once

#include <catch2/catch.hpp>
#include <cmath>

#include "numerics/outcome.h"
#include "numerics/random.h"
#include "numerics/special.h"

namespace hasten {

inline Approx within(double value, double relative) { return Approx(value).epsilon(relative).scale(0); }
inline Approx near(double value, double absolute) { return Approx(value).epsilon(0).margin(absolute); }

// Four standard errors of a share counted over `runs`: a sound method fails this once in 15,000 seeds.
inline Approx aboutShare(double share, double runs) { return near(share, 4 * std::sqrt(share * (1 - share) / runs)); }

inline double uniform(RandomStream& random, double from, double to) { return from + (to - from) * random.uniform(); }
inline double normal(RandomStream& random) { return normalQuantile(random.uniform()); }

inline bool covers(const Estimate& estimate, double truth) {
  return !(truth < estimate.lower) && !(truth > estimate.upper);
}

// The code of the refusal that `call` throws, or "none".
template <class Call>
std::string refusalOf(const Call& call) {
  try {
    call();
  } catch (const Refusal& refusal) {
    return refusal.code;
  }
  return "none";
}

}  // namespace hasten
