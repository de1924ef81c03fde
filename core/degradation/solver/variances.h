// Estimates the variances of a linear mixed model, by Newton's method with the average information.
#pragma once

#include "degradation/solver/linear_mixed.h"

namespace hasten {

// The variances one step on from `now`, at which `fit` was made.
Variances nextVariances(const LinearMixedModel& model, const LinearMixedFit& fit, const Variances& now);

// The squared distance between two sets of variances, in standard errors.
double distanceBetween(const LinearMixedFit& fit, const Variances& from, const Variances& to);

// Whether no variance moves by more than a standard error, or else by more than a small part of itself.
bool isShortStep(const LinearMixedFit& fit, const Variances& from, const Variances& to);

// Takes up to `steps` steps that raise the objective, and stops once the next is shorter than `tolerance`, in squared
// standard errors, or with a tolerance of 0, once it is short. It returns the fit at the variances that it leaves.
LinearMixedFit improveVariances(const LinearMixedModel& model, Variances& variances, int steps, double tolerance);

// The covariance of the estimated variances. One that is not estimated has 0.
Matrix<anySize> covarianceOfVariances(const LinearMixedModel& model, const LinearMixedFit& fit);

}  // namespace hasten
