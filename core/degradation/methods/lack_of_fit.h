// Tests a fitted path against the readings, by asking whether more freedom would fit them better.
//
// Terms for that freedom are added to the linearised model: a move soon after time 0, a spline along the path, and a
// move for each level, or a scale if the levels already have their moves. What each explains is set against what is
// left among the mean readings at each level and time, by an F test. Readings taken together often share an error, of
// the batch or of the day, and this keeps that from passing for a misfit.
#pragma once

#include <optional>

#include "degradation/solver/mixed_solution.h"

namespace hasten {

struct LackOfFit {
  // These are the chances of so large a gain, from each kind of freedom, if the path were right.
  double ofSettling = 1;
  double ofShape = 1;
  double ofLevels = 1;
  // This tests all of them together. It is empty if there are too few times of reading.
  std::optional<Significance> overall;
  // With enough readings any path is found wanting. This says that the misfit is also large enough to matter.
  bool material = false;
  // This says that, even with more freedom, the mean readings stray by more than the units' own noise allows.
  bool rough = false;

  [[nodiscard]] bool doubtful() const { return overall && overall->pValue < 0.01; }
  [[nodiscard]] bool failed() const { return doubtful() && material; }
};

LackOfFit testPath(const MixedSolution& fit);

}  // namespace hasten
