// The figures behind the plots of a degradation fit.
#pragma once

#include "degradation/ranged_life.h"

namespace hasten {

struct PathPoint {
  double time;
  Estimate median;
};

struct AgeingCurves {
  struct Dot {
    Reading reading;
    double residual;
    double timeInUse;  // This much time in use would age a unit as much.
  };
  struct LevelPath {
    int level;
    std::vector<PathPoint> points;
    double medianLife;  // This is from the level's own readings alone, moved to the use level of any second stress.
  };
  struct UnitPath {
    int level;
    std::vector<Sample> points;
  };
  struct PathAtUse {
    std::string_view path;
    std::vector<PathPoint> points;
  };

  std::vector<Dot> readings;
  std::vector<double> baseline;
  std::vector<LevelPath> levels;
  std::vector<UnitPath> units;
  std::vector<PathPoint> fitted;  // This is the chosen path in use, and `atUse` has its rivals.
  std::vector<PathAtUse> atUse;
  std::vector<double> stress;
  std::vector<Estimate> medianLife;
};

// The stress axis takes in the use level, the levels tested, and `index` if there is one.
AgeingCurves drawAgeing(const RangedLife& life, double index, bool allBands = true);

}  // namespace hasten
