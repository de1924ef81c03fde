// A linear model with four variances, fitted by restricted maximum likelihood (REML).
//
// Rows come in independent blocks, each with covariance diag(noise + own × z) + first × a aᵀ + second × b bᵀ. That is
// inverted through a 2 by 2 matrix (Woodbury), so time and memory are linear in the rows.
#pragma once

#include <array>
#include <vector>

#include "numerics/newton.h"

namespace hasten {

enum Component { noiseComponent, ownComponent, firstComponent, secondComponent };
using Variances = std::array<double, 4>;
using BlockEffects = std::array<double, 2>;

struct LinearMixedModel {
  struct Row {
    double response;
    double z;
    double a;
    double b;
  };
  std::vector<Row> rows;
  int terms = 0;
  std::vector<double> x;            // `terms` for each row
  std::vector<std::size_t> starts;  // of each block, and then the end
  // Normal pulls on the coefficients: their precisions, and where they pull to.
  Vector<anySize> pull;
  Vector<anySize> pullTo;
};

struct LinearMixedFit {
  double restricted = -infinity;  // REML's log-likelihood, less a constant. Nothing else is set unless it is finite
  double logLikelihood = -infinity;
  Vector<anySize> coefficients;
  Matrix<anySize> covariance;
  std::vector<BlockEffects> effects;  // each block's best multiples of a and b
  Variances score{};
  Matrix<anySize> information;                 // of the variances: the average of observed and expected (Gilmour 1995)
  std::array<Matrix<anySize>, 4> sensitivity;  // `covariance` grows with a variance as covariance × this × covariance
};

LinearMixedFit fitLinearMixed(const LinearMixedModel& model, const Variances& variances);

// Takes up to `steps` of Newton's in the variances that are `free`, keeping each at or above `least`.
LinearMixedFit improveVariances(const LinearMixedModel& model, Variances& variances, const std::array<bool, 4>& free,
                                const Variances& least, int steps);

// Of the estimates of the free variances.
Matrix<anySize> covarianceOfVariances(const LinearMixedFit& fit, const std::array<bool, 4>& free);

}  // namespace hasten
