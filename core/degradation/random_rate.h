// A linear model with a random intercept for each unit (Cho and Seo's random degradation rate, on the log scale).
#pragma once

#include <vector>

#include "numerics/least_squares.h"

namespace hasten {

struct RandomRateFit {
  LeastSquares fixed;  // its unscaled covariance times errorSigma² is the coefficients'
  double errorSigma = 0;
  double unitSigma = 0;
  double logErrorSigmaError = 0;
  double unitSigmaError = 0;
  double logLikelihood = 0;  // the full likelihood's maximum, since REML's cannot compare paths
};

// By REML. `unit` numbers each row's unit from 0 to units - 1. The columns must have full rank.
RandomRateFit fitRandomRate(const Eigen::MatrixXd& columns, const Eigen::VectorXd& response,
                            const std::vector<int>& unit, int units);

}  // namespace hasten
