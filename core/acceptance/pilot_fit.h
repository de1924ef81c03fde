// A pilot test measures degradation at several times, so that an acceptance test can be shortened. Its readings are
// fitted with one shape and a scale for each time, and a growth curve is then drawn through the scales.
#pragma once

#include <optional>

#include "acceptance/growth.h"
#include "model/inference/level_fit.h"
#include "model/life/plotting_points.h"

namespace hasten {

struct PilotFit {
  std::vector<double> times;     // These rise, and the sample has a cell for each.
  LifeSample sample;             // It holds the logs of the readings.
  std::vector<Estimate> scales;  // Each is exp(mu): the Weibull scale, or the lognormal median.
  Estimate sigma;
  double logLikelihood = 0;
  std::optional<Significance> commonShape;
  GrowthFit growth;
};

// Fits by maximum likelihood, with Wald bounds on the log scale. Times and readings are positive.
PilotFit fitPilot(const Distribution& family, GrowthForm form, const std::vector<double>& time,
                  const std::vector<double>& value, double confidence);

// Tests by one-way analysis of variance whether the angle of (x, y) changes with time. Angles are measured from their
// mean direction, so a cluster that straddles 180° is not torn in two. The result is empty if nothing is left to test
// against.
std::optional<Significance> testAngle(const std::vector<double>& time, const std::vector<double>& x,
                                      const std::vector<double>& y);

void warnAboutPilot(const PilotFit& fit, const std::optional<Significance>& angle, Warnings& warnings);

// These give each time's readings on probability paper, and the fitted scale against time.
std::vector<std::vector<PaperMark>> pilotOnPaper(const PilotFit& fit, const Law& law);
std::vector<Sample> scaleCurve(const PilotFit& fit);

}  // namespace hasten
