// These find roots and maxima of a function of one variable, by Boost's TOMS 748 and Brent searches.
#pragma once

#include <functional>
#include <vector>

#include "numerics/lists.h"
#include "numerics/outcome.h"

namespace hasten {

using Curve = std::function<double(double)>;

// Finds the root between two points at which `f` differs in sign, to within `tolerance` of their distance.
double findRoot(const Curve& f, double from, double to, double tolerance = 1e-12);

// Finds the first root met by walking from `start` in doubling steps, the first being `step`. It is NaN if there is
// none within `reach` of the start.
double findRootFrom(const Curve& f, double start, double step, double reach, double tolerance = 1e-12);

// Does the same for a function with one hump, which doubling steps could leap over, roots and all.
double findNearestRoot(const Curve& f, double start, double step, double reach, double tolerance = 1e-12);

// Finds a likelihood-ratio bound, where the root of `deviance` reaches `critical`: above the estimate if that is
// positive, and otherwise below. It is NaN if there is none within `reach`.
double profileBound(const Curve& deviance, double estimate, double standardError, double critical, double reach);

using Peak = Sample;

// Finds the maximum of a function with one peak on [from, to], ends included.
Peak findPeak(const Curve& f, double from, double to);

// Finds the highest of several peaks. It scans `steps` equal steps, then climbs each peak that the scan shows.
Peak findHighestPeak(const Curve& f, double from, double to, int steps);

// Finds the least whole number in [from, to] for which `holds`, which stays true once it is true, or to + 1 if there is
// none.
double firstWhere(const std::function<bool(double)>& holds, double from, double to);

// These evaluate `f` at each point, with or without the point.
std::vector<Sample> sampled(const std::vector<double>& points, const Curve& f);
std::vector<double> valuesAt(std::vector<double> points, const Curve& f);

std::vector<double> evenlySpaced(double from, double to, int count);
std::vector<double> logSpaced(double from, double to, int count);

}  // namespace hasten
