// A product in service may move quickly among several conditions, such as day and night. Their rates of damage add, so
// the mix has log life mu, where exp(-mu) = sum(share × exp(-mu_i)). Averaging the stresses instead would be wrong.
#pragma once

#include <cmath>
#include <vector>

#include "model/damage_sum.h"

namespace hasten {

struct UsePart {
  double share;  // The shares sum to 1.
  std::vector<double> levels;
};
using UseProfile = std::vector<UsePart>;

struct MixedUse {
  double mu;
  std::vector<double> damage;  // This is each part's share of the damage.
};

// Each of the `parts` has a share of the time, and `muOf` gives the log life at the part with a given index.
template <class Parts, class Location>
MixedUse mixUse(const Parts& parts, const Location& muOf) {
  std::vector<double> damage(parts.size());
  DamageSum sum;
  for (std::size_t i = 0; i < parts.size(); ++i) sum.add(parts[i].share, damage[i] = muOf(i));
  for (std::size_t i = 0; i < parts.size(); ++i) damage[i] = parts[i].share * std::exp(sum.mu() - damage[i]);
  return {sum.mu(), damage};
}

}  // namespace hasten
