// The sampling distributions behind bounds and tests, from Boost.Math. Upper tails are computed directly.
#pragma once

#include "numerics/outcome.h"

namespace hasten {

// A check warns when its p-value, the chance of so large a departure if the model is right, is below this.
inline constexpr double significanceLevel = 0.05;

double normalQuantile(double p);
// These return the z, or t, that leaves (1 - confidence)/2 in each tail.
double normalCritical(double confidence);
double studentCritical(double confidence, double degrees);

double studentTail(double t, double degrees);
double chiSquaredTail(double statistic, double degrees);
// Returns the statistic that has this upper tail.
double chiSquaredCritical(double tail, double degrees);
double fisherTail(double statistic, double numeratorDegrees, double denominatorDegrees);
// Tests twice the gain in log-likelihood from `degrees` more parameters, against chi-squared.
Significance ratioTest(double gain, double degrees);
Significance fisherTest(double statistic, double degrees, double residualDegrees);
double noncentralStudentCdf(double t, double degrees, double noncentrality);
// This is the regularised lower incomplete gamma function P(shape, x).
double gammaCdf(double shape, double x);
// Returns the chance of at most `allowed` events in `trials`.
double binomialCdf(double allowed, double trials, double chance);

}  // namespace hasten
