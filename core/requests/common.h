// Reads the fields that several tools' requests have, and writes the parts that their results share.
//
// A stress is whatever is raised to make units fail sooner, such as a temperature. Its use level is the one that the
// product meets in service, and its relation says how life depends on it.
#pragma once

#include "model/life/plotting_points.h"
#include "model/paths/threshold_model.h"
#include "model/simulation/delivery.h"
#include "model/stress.h"
#include "model/use_profile.h"
#include "requests/io/input.h"
#include "requests/io/json.h"

namespace hasten {

// Any real time, level or reading lies well inside these, and products of a few of them stay finite.
inline constexpr Range magnitude{0, 1e100};
inline constexpr Range signedMagnitude{-1e100, 1e100};

// Reads a stress's relation, unit and use level, which is at `use` if that is given. The caller checks for unknown
// fields.
Stress readStress(const Input& input, const Input* use = nullptr);
// Reads `stresses`. With a `useProfile`, a use level that is left out is that of the profile's first part.
// They may also have a `slope`, and in a life model `curved` and categories. Those fields are left to the caller.
enum class StressFields { plain, slope, lifeModel };
std::vector<Stress> readStresses(const Input& request, std::size_t least, std::size_t most,
                                 StressFields allowed = StressFields::plain);
// Reads the `slopeRange` of one of them, which does not go with its `slope`.
std::optional<Bounds> readSlopeRange(const Input& stress);
// Reads one of those stresses, and leaves its other fields to the caller.
Stress readListedStress(const Input& request, const std::vector<Input>& items, std::size_t index);
// Gives the levels at which the relation is defined, such as those above absolute zero.
Range levelsOf(const Stress& stress);
// Reads `data.stress`, which has a column for each stress. With `gaps`, levels are left for the caller to check.
std::vector<std::vector<double>> readStressColumns(const Input& data, const std::vector<Stress>& stresses,
                                                   std::size_t rows, bool gaps = false);

// Reads how a unit degrades on its way to the threshold at which it has failed.
ThresholdModel readPath(const Input& input);
// Gives the tighter thresholds that a test may count as failure, in order to end sooner.
Range thresholdsOn(const ThresholdModel& path);

// Warns if `holder` gives a `shape` for a distribution other than the Weibull, which was taken for 1/sigma.
void warnOfShape(const Input& holder, const Distribution& distribution, double sigma, Warnings& warnings);
// Returns the distribution, with the sigma or shape that the request assumes.
Distribution readDistribution(const Input& request, Warnings& warnings);

double readConfidence(const Input& request);

// Reads the request's `useProfile`, or else makes a profile of its one use condition.
UseProfile readUse(const Input& request, const std::vector<Stress>& stresses);
// Reads a list that has a level for each stress.
std::vector<double> readLevels(const Input& input, const std::vector<Stress>& stresses);

// Says whether lives get a lower bound alone. That bound at confidence c is the lower end of the two-sided interval at
// 2c - 1, so `confidence` here is always two-sided.
struct Sides {
  bool lowerOnly;
  double confidence;
};
Sides readSides(const Input& request);
// Reads the shares failed whose times are wanted: 0.1 asks for the time by which a tenth of the units have failed.
std::vector<double> readQuantiles(const Input& request);
double readSeed(const Input& request);

// Writes the estimate of the time by which the share `p` has failed.
Json quantileJson(double p, const Estimate& life);

// Writes what simulated runs of a test delivered, with the share that passed if there was a goal.
Json deliveryJson(const Delivery& delivered, bool withGoal);

// These write marks on probability paper, a plot scaled so that the distribution is a straight line. Each mark has a
// probability and its height, and a point also has a time.
Json ticksJson(const Law& law);
Json pointsJson(const std::vector<PaperMark>& points);

}  // namespace hasten
