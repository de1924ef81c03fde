// Fits the readings by one method, beside every named path, and says how far the answer depends on those choices.
#pragma once

#include "degradation/methods/path_choice.h"
#include "degradation/readings/seen.h"

namespace hasten {

enum class AgeingMethod { mixed, logLoss, direct, uncorrected };

struct ServiceLifeOptions {
  // If this is null, the mixed method estimates it, and the others take the one with the least AIC.
  const NamedPath* path = nullptr;
  // `uncorrected` is log-loss or direct, whichever suits the readings.
  AgeingMethod method = AgeingMethod::mixed;
  PathOptions pathOptions;
  UseProfile use;
  std::optional<bool> settles{};  // If this is empty, the readings decide.
  bool answerOnly = false;        // A simulation needs no warnings, and no fit of a path that could not be chosen.
};

// A model whose AIC is higher by this much has next to no support (Burnham and Anderson 2002).
inline constexpr double decisiveAic = 10;

struct PathTrial {
  const NamedPath* path;
  std::unique_ptr<PathFit> fit;  // This is null if the path cannot be fitted.
  std::optional<Refusal> problem;
  bool comparable = false;  // It used as many rows as any other, so that its AIC means the same.
  Estimate medianLife;
};

struct ServiceLife {
  AgeingMethod method = AgeingMethod::mixed;
  std::string methodReason;
  std::vector<PathTrial> trials;
  // These are the reaction whose order and exponent are estimated, and the spline, if either was fitted.
  TestedFit reaction;
  TestedFit spline;
  const PathFit* chosen = nullptr;
  const MixedFit* mixed = nullptr;  // This is the chosen fit, if it is by the mixed method.
  const NamedPath* path = nullptr;  // This is the chosen fit's path, or a named one that gives about the same life.
  Place use;
  std::optional<Significance> curvature;
  LackOfFit lackOfFit;
  bool levelsOff = false;  // The readings seem to stop short of the threshold, though the chosen path goes on.
  // For each level, these are when its readings cross the threshold, and the fit's median life there.
  std::vector<Seen> seen;
  std::vector<double> levelLives;
  Warnings warnings;

  // This is the level whose readings most clearly rule out the fit's life there, or -1 if none does.
  [[nodiscard]] int contradictedLevel() const;
};

ServiceLife predictServiceLife(const AgeingTest& test, const ServiceLifeOptions& options);

// The mixed model with a named path, or with none.
MixedForm formOf(const AgeingTest& test, const NamedPath* path, const PathOptions& options = {});

}  // namespace hasten
