// What a fitted test leaves plausible, from which both kinds of forecast start: of failures to come (failures.h), and
// of what running on would show (running_on.h).
#pragma once

#include <algorithm>

#include "life/fit/life_fit.h"

namespace hasten {

// This is the fit under one distribution, with draws of its parameters.
struct Outlook {
  FitView fit;
  const Quantity& lead;  // This is the log life that the answer leads with.
  std::vector<Theta> draws{};
  // A slope that is known only as a range may lie at one end of it. Here are draws for each end that the data allow.
  std::vector<std::vector<Theta>> atEnds{};
};

// This fills in the draws. It refuses if the data leave too much open for any forecast.
void lookAhead(Outlook& outlook, std::uint64_t seed);

// These units have all survived to one age, and meet the same stress from then on.
struct Cohort {
  double age;
  double units;
  std::size_t cell = 0;  // On test, they are in this cell of the sample.
  double shift = 0;      // A log time less this is in the sample's frame.
  double soFar = 0;      // If this is more than their age, they have been on test for so long, but unseen since.

  [[nodiscard]] double ageAfter(double further) const { return std::max(age, soFar) + further; }
};

std::vector<Cohort> survivorsOf(const LifeData& data, const PreparedLives& lives, double soFar);

// This merges neighbouring ages, at their mean, until each cell has no more than about `most`.
std::vector<Cohort> coarsened(std::vector<Cohort> cohorts, std::size_t most);

}  // namespace hasten
