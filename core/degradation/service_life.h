// Fits the readings by one method, beside every named path, and says how far the answer depends on those choices.
#pragma once

#include "degradation/methods/mixed_fit.h"

namespace hasten {

enum class AgeingMethod { mixed, logLoss, direct, uncorrected };

struct ServiceLifeOptions {
  // If null, the mixed method estimates it, and the others take the one with the least AIC.
  const NamedPath* path = nullptr;
  // `uncorrected` is log-loss or direct, whichever suits the readings.
  AgeingMethod method = AgeingMethod::mixed;
  DirectOptions directOptions;
  UseProfile use;
};

struct PathTrial {
  const NamedPath* path;
  std::unique_ptr<PathFit> fit;  // null if the path cannot be fitted
  std::optional<Refusal> problem;
  bool comparable = false;  // it used as many rows as any other, so that its AIC means the same
  Estimate medianLife;
};

struct ServiceLife {
  AgeingMethod method = AgeingMethod::mixed;
  std::string methodReason;
  std::vector<PathTrial> trials;
  std::unique_ptr<MixedFit> estimated;  // the fit whose path was not named
  const PathFit* chosen = nullptr;
  const MixedFit* mixed = nullptr;  // the same, by the mixed method
  const NamedPath* path = nullptr;  // its own, or the nearest
  Place use;
  std::optional<Significance> curvature;
  Warnings warnings;
};

ServiceLife predictServiceLife(const AgeingTest& test, const ServiceLifeOptions& options);

// The mixed model with a named path, or with none.
MixedForm formOf(const AgeingTest& test, const NamedPath* path, const DirectOptions& exponent = {});

}  // namespace hasten
