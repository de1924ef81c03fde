// The Fisher information that one unit of a life test gives about the location and scale of its log life, (mu, sigma),
// in units of 1/sigma² (Escobar and Meeker 1994). A unit that is unlikely to fail before the test ends tells little.
#pragma once

#include "model/distribution.h"
#include "planning/allocation/information_matrix.h"

namespace hasten {

// This is the matrix [[A, B], [B, C]], factored so that nothing cancels when failures are rare: the unit measures
// mu + centre × sigma with information `location`, and independently sigma with information `scale`.
struct Information {
  double location = 0;  // This is A,
  double centre = 0;    // this is B/A,
  double scale = 0;     // and this is C - B²/A.
};

// A level with a lower chance of failure than this counts as telling nothing.
inline constexpr double negligibleChance = 1e-40;

// This is for a unit watched until zeta = (ln duration - mu)/sigma.
Information watchedInformation(const Law& law, double zeta);

// This is for a unit seen only at `looks` equally spaced times, the last at zeta.
Information inspectedInformation(const Law& law, double zeta, double sigma, int looks);

// This is for a unit seen only at these rising times, the last at zeta.
Information inspectedInformation(const Law& law, double zeta, double sigma, std::span<const double> times);

// A life test's parameters are mu at use, a slope for each stress, and sigma if that is free. Each stress is scaled as
// xi, from 0 at use to 1 at its highest. This is the gradient of mu + sigma z there.
Gradient lifeGradient(std::span<const double> xi, double z, bool freeSigma);
// This carries a unit's information at xi over to those parameters.
InformationMatrix matrixOf(const Information& unit, std::span<const double> xi, bool freeSigma);

}  // namespace hasten
