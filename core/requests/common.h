// Parts that several requests and results share.
#pragma once

#include "model/life/plotting_points.h"
#include "model/paths/threshold_model.h"
#include "model/stress.h"
#include "model/use_profile.h"
#include "requests/io/input.h"
#include "requests/io/json.h"

namespace hasten {

// Any real time, level or reading lies well inside these, and products of a few of them stay finite.
inline constexpr Range magnitude{0, 1e100};
inline constexpr Range signedMagnitude{-1e100, 1e100};

// Reads relation, unit and use. The caller checks for unknown fields.
// Its use level is at `use`, if that is given.
Stress readStress(const Input& input, const Input* use = nullptr);
// The request's `stresses`. With a `useProfile`, a use level that is left out is that of the profile's first part.
// A `lifeModel` may also have categories, and the fields `slope` and `curved`, which are left to the caller.
std::vector<Stress> readStresses(const Input& request, std::size_t least, std::size_t most, bool lifeModel = false);
// One of them, whose other fields are left to the caller.
Stress readListedStress(const Input& request, const std::vector<Input>& items, std::size_t index);
Range levelsOf(const Stress& stress);
// `data.stress`: a column for each stress. With `gaps`, levels are left for the caller to check.
std::vector<std::vector<double>> readStressColumns(const Input& data, const std::vector<Stress>& stresses,
                                                   std::size_t rows, bool gaps = false);

ThresholdModel readPath(const Input& input);
Range thresholdsOn(const ThresholdModel& path);

double readConfidence(const Input& request);

// The request's `useProfile`, or else its one use condition.
UseProfile readUse(const Input& request, const std::vector<Stress>& stresses);
// Levels of each stress, from a list.
std::vector<double> readLevels(const Input& input, const std::vector<Stress>& stresses);

// Whether lives get a lower bound alone, and the confidence of the two-sided interval whose lower end that is.
struct Sides {
  bool lowerOnly;
  double confidence;
};
Sides readSides(const Input& request);
std::vector<double> readQuantiles(const Input& request);
double readSeed(const Input& request);

// An estimate with the probability that it belongs to.
Json quantileJson(double p, const Estimate& life);

// Marks on probability paper, as probabilities with their heights; points also have a time.
Json ticksJson(const Law& law);
Json pointsJson(const std::vector<PaperMark>& points);

}  // namespace hasten
