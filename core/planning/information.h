// What one unit tells about (mu, sigma), in units of 1/sigma².
#pragma once

#include "model/distribution.h"
#include "planning/allocation/information_matrix.h"

namespace hasten {

// The matrix [[A, B], [B, C]], factored so that nothing cancels when failures are rare: the unit measures
// mu + centre × sigma with information `location`, and independently sigma with information `scale`.
struct Information {
  double location = 0;  // A
  double centre = 0;    // B/A
  double scale = 0;     // C - B²/A
};

// A level with a lower chance of failure than this counts as telling nothing.
inline constexpr double negligibleChance = 1e-40;

// For a unit watched until zeta = (ln duration - mu)/sigma.
Information watchedInformation(const Law& law, double zeta);

// For a unit seen only at `looks` equally spaced times, the last at zeta.
Information inspectedInformation(const Law& law, double zeta, double sigma, int looks);

// A life test's parameters are mu at use, a slope for each stress, and sigma if that is free. Each stress is scaled as
// xi, from 0 at use to 1 at its highest. This is the gradient of mu + sigma z there.
Gradient lifeGradient(std::span<const double> xi, double z, bool freeSigma);
InformationMatrix matrixOf(const Information& unit, std::span<const double> xi, bool freeSigma);

}  // namespace hasten
