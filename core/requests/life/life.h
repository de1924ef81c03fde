// These are the parts of the `life-fit` request and result that its files share.
#pragma once

#include <functional>

#include "life/results/life_curves.h"
#include "requests/life/bounds.h"

namespace hasten {

LifeData readLifeData(const Input& request, std::vector<Stress> stresses);
// Reads a test's profiles of steps, and which of them each row followed.
void readProfiles(const Input& request, const std::vector<Stress>& stresses, LifeData& data);
// Adds the extensions that the request asks for, or refuses one that cannot work with the rest.
void readExtensions(const Input& request, const Distribution& distribution, LifeData& data);
// Returns the distribution, or two if the request is not sure which.
std::vector<Distribution> readDistributions(const Input& request, Warnings& warnings);

// Writes labels for categories, and otherwise numbers.
Json describeLevels(const LifeModel& model, const std::vector<double>& levels);
// Answers the request's `reliability`, with each found by `at`.
Json reliabilities(const Input& request, const LifeModel& model,
                   const std::function<Estimate(const Usage&, double)>& at);
// Returns the quantile that the answer leads with.
double leadQuantile(const Input& request);

// Writes the result of a fit under one or two `laws`, of which the first gives the estimates. Its fields are typed as
// LifeFitResult, in wasm/types/life.ts.
Json describeLifeFit(const Input& request, const LifeData& data, const std::vector<LifeFit>& laws, Warnings& warnings,
                     bool ofOneMode = false);
Json describeModes(const Input& request, const LifeData& data, const PreparedLives& all,
                   const std::vector<Distribution>& laws, Warnings& warnings);
// These are the blocks of theta that act on a fleet, and their modes' names in a fit by mode.
struct ActingOnFleet {
  std::vector<int> blocks{0};
  std::vector<std::string> names{};
};
Json describeForecast(const Input& request, const LifeData& data, std::vector<Outlook> outlooks,
                      const ActingOnFleet& modes, Warnings& warnings);
// Writes what the page draws of a fit.
Json lifeCurves(const LifeCurves& drawn, const LifeFit& fit);
Json describeQuantile(const QuantileOnPaper& point);

}  // namespace hasten
