// Forecasts how many units will fail, among the survivors on test or in a fleet in use.
//
// A unit of age a fails within a further time t with the chance 1 - R(a + t)/R(a). The expected count sums that chance
// under the fitted model. Its prediction bounds allow for chance and for the parameters: a count is drawn under each
// plausible theta, and the bounds are quantiles of those counts (Meeker and Escobar 1998, chapter 12).
#pragma once

#include "life/forecast/outlook.h"

namespace hasten {

struct Population {
  std::vector<Cohort> cohorts;
  // A fleet has these, and only the modes whose blocks are listed act on it. Survivors stay where they are.
  UseMix use{};
  std::vector<int> blocks{};
};

struct FailureForecast {
  std::vector<Estimate> byTime;
  // These are at the time asked for: of each cell for survivors, and of each mode that acts for a fleet.
  std::vector<Estimate> byPart;
};

// The counts are by `steps` equally spaced times, of which the one with the index `asked` is `further`. The bounds hold
// under every outlook, and the expected counts are those of the first.
FailureForecast forecastFailures(const std::vector<Outlook>& outlooks, const Population& population, double further,
                                 std::size_t asked, std::size_t steps);

}  // namespace hasten
