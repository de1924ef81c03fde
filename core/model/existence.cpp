#include "model/existence.h"

#include <algorithm>
#include <cmath>

#include "numerics/cone.h"
#include "numerics/outcome.h"

namespace hasten {
namespace {

// Log times closer than this are one time that has been through a logarithm and a shift.
constexpr double sameTime = 1e-12;

bool isPinned(const Cell& cell) { return std::isfinite(cell.latestAlive) && std::isfinite(cell.earliestFailed); }

bool isScattered(const Cell& cell) { return cell.latestAlive > cell.earliestFailed + sameTime; }

// A direction is a line in (x, y), times its rate of growth in tau, that lies on or above every cell's `latestAlive`
// and on or below its `earliestFailed`. Without `moveTau`, that rate is 0.
bool canMoveFreely(const LifeSample& sample, bool moveTau) {
  const int coefficients = sample.stresses + 1;
  std::vector<std::array<double, 4>> rows;
  const auto limit = [&](const Cell& cell, double y, double side) {
    if (!std::isfinite(y)) return;
    rows.push_back({side, side * cell.x[0], side * cell.x[1], 0});
    rows.back()[coefficients] = -side * y;
  };
  for (const Cell& cell : sample.cells) {
    limit(cell, cell.latestAlive, 1);
    limit(cell, cell.earliestFailed, -1);
  }
  if (moveTau) rows.emplace_back()[coefficients] = 1;
  return hasOpenDirection(rows, coefficients + (moveTau ? 1 : 0));
}

bool stressesVary(const LifeSample& sample) {
  std::vector<std::array<double, 4>> rows;
  for (const Cell& cell : sample.cells) {
    for (const double side : {1.0, -1.0}) rows.push_back({side, side * cell.x[0], side * cell.x[1], 0});
  }
  return !hasOpenDirection(rows, sample.stresses + 1);
}

}  // namespace

Obstacle findObstacle(const LifeSample& sample, bool freeSigma) {
  const auto& cells = sample.cells;
  if (sample.failures() == 0) return Obstacle::noFailures;
  if (std::all_of(cells.begin(), cells.end(), [](const Cell& cell) { return std::isinf(cell.latestAlive); })) {
    return Obstacle::allFailedUnseen;
  }
  // The usual case needs no linear algebra: two pinned levels fix a line.
  const bool lineFixed = sample.stresses < 2 && std::count_if(cells.begin(), cells.end(), isPinned) > sample.stresses;
  if (!lineFixed && canMoveFreely(sample, false)) {
    return stressesVary(sample) ? Obstacle::slopeUnbounded : Obstacle::stressDoesNotVary;
  }
  const bool sigmaFixed = !freeSigma || std::any_of(cells.begin(), cells.end(), isScattered);
  return !sigmaFixed && canMoveFreely(sample, true) ? Obstacle::exactFit : Obstacle::absent;
}

const char* explain(Obstacle obstacle) {
  switch (obstacle) {
    case Obstacle::noFailures:
      return "No unit failed, so the data show only that life is longer than the test. Run longer, raise the stress, "
             "or tighten the failure threshold.";
    case Obstacle::allFailedUnseen:
      return "Every unit had already failed when first inspected, so the data show only that life is shorter than "
             "that. Inspect earlier, or lower the stress.";
    case Obstacle::stressDoesNotVary:
      return "The effect of stress cannot be estimated: a stress was tested at only one level, or two stresses always "
             "changed together. Test another level, or fit without that stress.";
    case Obstacle::slopeUnbounded:
      return "Too few stress levels have failures that can be placed in time, and the other levels lie to one side, so "
             "a steeper stress effect always fits better. Failures at another level are needed: run the lower levels "
             "longer, or add a level in between.";
    case Obstacle::exactFit:
      return "The scatter of life cannot be estimated: the model can pass through every failure with no survivor "
             "beyond it, so less scatter always fits better. More failures, or more frequent inspections, are needed. "
             "The exponential distribution, whose scatter is fixed, may still fit.";
    case Obstacle::sigmaUnbounded:
      return "The scatter of life cannot be estimated: each unit was inspected only once, and the share found failed "
             "does not grow with time. Inspect at more times, or use the exponential distribution.";
    case Obstacle::illConditioned:
      return "The data come so close to admitting no estimate that rounding would decide the answer. More failures, at "
             "well separated times and stresses, are needed.";
    case Obstacle::absent:
      break;
  }
  return "";
}

}  // namespace hasten
