// The acceleration factor says how many hours of use one hour on test stands for: exp(mu in use - mu on test). Here the
// slopes of the relations (see stress.h) are assumed, and not estimated.
#pragma once

#include "model/stress.h"
#include "model/use_profile.h"

namespace hasten {

struct Acceleration {
  std::vector<Stress> stresses;
  std::vector<double> slopes;
  std::vector<double> test;
  UseProfile use{{1, {}}};
  double typed = 1;  // This is the factor if there are no stresses.

  [[nodiscard]] double factor() const;
  // Returns the share of the damage that each part of the use does.
  [[nodiscard]] std::vector<double> damage() const { return mixed().damage; }
  // Returns what the usual mistake gives: the factor at the mean of each stress.
  [[nodiscard]] double factorAtMeans() const;
  // Returns the factor as one slope runs from half its value to half as much again.
  [[nodiscard]] std::vector<Sample> factorBySlope(std::size_t stress) const;
  void warn(Warnings& warnings) const;

 private:
  [[nodiscard]] double mu(const std::vector<double>& levels) const;
  [[nodiscard]] MixedUse mixed() const;
};

}  // namespace hasten
