#include "planning/simulation/simulation.h"

#include <cmath>

#include "numerics/work.h"

namespace hasten {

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
