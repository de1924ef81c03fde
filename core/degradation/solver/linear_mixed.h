// A linear model whose errors have up to four sources, and its fit by restricted maximum likelihood (REML). Every
// method of fitting degradation readings comes down to this one solver.
//
// Rows come in independent blocks, such as the readings of one unit. Each block has the covariance
//
//   V = diag(noise + own × z) + first × a aᵀ + second × b bᵀ,
//
// where z, a and b are known for each row, and the four variances are estimated. Woodbury's identity inverts V through
// a 2 by 2 matrix, so time and memory are linear in the rows.
#pragma once

#include <array>
#include <vector>

#include "numerics/newton.h"

namespace hasten {

enum Component { noiseComponent, ownComponent, firstComponent, secondComponent, componentCount };
using Variances = std::array<double, componentCount>;
// A block's own multiples of a and b, which are its random effects.
using BlockEffects = std::array<double, 2>;

struct LinearMixedModel {
  struct Row {
    double response;
    double z;
    double a;
    double b;
    double bias = 0;  // If the model only touches a curved one, this is the residual that the curve leaves on average.
  };

  // This is what such a curve adds to the log-likelihood, and to its gradients in the coefficients and first variance.
  struct Curve {
    double lift = 0;
    Vector<anySize> tilt;
    double firstTilt = 0;
  };

  // Makes room for this many rows and terms, with no pull on any term and no curve.
  void resize(std::size_t rowCount, int termCount);
  [[nodiscard]] int terms() const { return static_cast<int>(pullTo.size()); }
  [[nodiscard]] double* termsOf(std::size_t row) { return &x[row * terms()]; }
  // The inverse of each row's variance, given its block's effects.
  [[nodiscard]] std::vector<double> weights(const Variances& variances) const;

  std::vector<Row> rows;
  std::vector<double> x;
  std::vector<std::size_t> starts;  // These are the first row of each block, and then the number of rows.
  // The coefficients may be pulled towards `pullTo`, as by a normal prior whose precision is `pull`.
  Matrix<anySize> pull;
  Vector<anySize> pullTo;
  Curve curve;
  std::array<bool, componentCount> free{true};  // These variances are estimated, and the others stay as they are.
  double leastNoise = 0;                        // This keeps the likelihood of readings without noise finite.
  bool restricted = true;                       // Otherwise the variances are found by plain maximum likelihood.
};

// The fit at given variances.
struct LinearMixedFit {
  // This is what the variances should maximise, less a constant. Nothing else is set unless it is finite.
  double objective = -infinity;
  double logLikelihood = -infinity;
  double misfit = infinity;  // This is the weighted sum of squares that the coefficients and effects minimise.
  Vector<anySize> coefficients;
  Matrix<anySize> covariance;
  std::vector<BlockEffects> effects;
  Variances score{};  // This is the objective's gradient in the variances.
  // For the variances, this is the average of the observed and expected information (Gilmour and others 1995).
  Matrix<anySize> information;
  // The coefficients' covariance C grows with variance k at the rate C × sensitivity[k] × C.
  std::array<Matrix<anySize>, componentCount> sensitivity;
};

LinearMixedFit fitLinearMixed(const LinearMixedModel& model, const Variances& variances);

}  // namespace hasten
