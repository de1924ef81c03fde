// This puts the exact intervals of exact.h in the user's terms: stress levels and lives. Exponential lives enter only
// through each level's number of failures and its total time on test, which is summed over all its units.
#pragma once

#include <map>

#include "life/data/life_data.h"
#include "life/exact/exact.h"

namespace hasten {

struct LevelTotals {
  double failures = 0;
  double time = 0;
  double lastFailure = 0;
  double lastSurvivor = 0;
  std::size_t order = 0;  // Levels are numbered in the order of their first rows.
};
using TotalsByLevel = std::map<double, LevelTotals>;

LevelTotals& totalsAt(TotalsByLevel& levels, double level);
// Every failure must have been watched.
TotalsByLevel totalsOf(const LifeData& data);

class ExactLife {
 public:
  ExactLife(Stress stress, const TotalsByLevel& totals, double confidence, Warnings& warnings);

  [[nodiscard]] const ExactFit& fit() const { return fit_; }
  [[nodiscard]] const Estimate& slope() const { return slope_; }
  [[nodiscard]] double intercept() const { return logMean_.estimate - slope_.estimate * stress_.x(stress_.use); }
  [[nodiscard]] Estimate meanLife() const { return lifeFrom(logMean_, stress_.use); }
  [[nodiscard]] Estimate meanLifeAt(double level) const {
    return lifeFrom(fit_.logMean(stress_.x(level), confidence_), level);
  }
  [[nodiscard]] Estimate waldMeanLife() const {
    return lifeFrom(fit_.waldLogMean(stress_.x(stress_.use), confidence_), stress_.use);
  }
  [[nodiscard]] Estimate quantile(double p) const;

  // The slope's conditional density, which is its error's turned about the estimate, beside Wald's normal one.
  struct SlopeDensity {
    double slope;
    double exact;
    double wald;
  };
  [[nodiscard]] std::vector<SlopeDensity> slopeDensity() const;

 private:
  [[nodiscard]] Estimate lifeFrom(const Estimate& logarithm, double level) const {
    return exponentiated(shifted(logarithm, stress_.offset(stress_.x(level))));
  }

  Stress stress_;
  double confidence_;
  ExactFit fit_;
  Estimate slope_;
  Estimate logMean_;
};

}  // namespace hasten
