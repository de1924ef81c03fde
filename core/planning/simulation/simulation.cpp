#include "planning/simulation/simulation.h"

#include <cmath>

#include "numerics/work.h"

namespace hasten {

bool Simulation::seldomFails(double share) {
  const Task task("units", "Simulate a smaller test.");
  double failed = 0;
  for (std::size_t run = 0; run < toCompare.least || (run < toCompare.most && task.spent() < toCompare.work); ++run) {
    failed += std::isinf(resultOf(run).logFactor) ? 1 : 0;
    // A run of bad luck early on is forgiven by one test.
    if (failed > 1 + share * static_cast<double>(std::max(run, toCompare.least))) return false;
  }
  return true;
}

Tally Simulation::tally(std::uint64_t first, std::uint64_t end) {
  const Task task("runs", "Ask for fewer runs.");
  const auto runs = static_cast<double>(end);
  const double standardError = std::sqrt(promise.variance);
  Tally tally;
  for (std::uint64_t run = first; run < end; ++run) {
    const Estimate error = errorOf(run);
    if (std::isfinite(error.estimate)) {
      tally.add(error.estimate / standardError, !(error.lower > 0 || error.upper < 0));
    } else {
      tally.addNoEstimate();
    }
    task.reached(tally.runs(), runs);
  }
  // A part may be too short to set the pace. If it looks too slow, other runs are tried until the matter is settled.
  double tried = tally.runs();
  for (std::uint64_t run = 0; run < first && task.spent() / tried * runs > workLimit; ++run) {
    errorOf(run);
    task.reached(++tried, runs);
  }
  return tally;
}

}  // namespace hasten
