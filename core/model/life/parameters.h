// The parameters of a life model, in the form in which they are estimated.
//
// Log life y is mu + sigma Z, where the location mu is linear in the model's terms and sigma is the scatter. The code
// works in tau = 1/sigma and eta = mu/sigma, because z = tau y - eta is then linear in the parameters. The vector of
// all parameters is called theta, and only ThetaLayout knows which of its entries is which.
#pragma once

#include <span>
#include <vector>

#include "numerics/newton.h"

namespace hasten {

using Theta = Vector<anySize>;
// A function of theta, with its gradient and Hessian at one point.
using Expansion = Quadratic<anySize>;

// A value, with its gradient in theta.
struct Tangent {
  double value;
  Theta gradient;
};

// Theta has a block for each failure mode. A block holds the coefficients of eta, then tau, then the extras.
//
// A model that needs more than a location and a scatter has an extra parameter for each extension (extension.h). The
// estimator, profiles and calibration estimate them with the rest, and need not know what they mean.
struct ThetaLayout {
  int coefficients = 1;   // There is the intercept, and one for each term.
  bool freeSigma = true;  // Otherwise tau stays where it starts.
  int blocks = 1;
  int extras = 0;

  [[nodiscard]] int blockSize() const { return coefficients + 1 + extras; }
  [[nodiscard]] int size() const { return blocks * blockSize(); }

  // These give the index in theta of a parameter.
  [[nodiscard]] int intercept(int block = 0) const { return block * blockSize(); }
  [[nodiscard]] int tau(int block = 0) const { return intercept(block) + coefficients; }
  [[nodiscard]] int extra(int which) const { return tau() + 1 + which; }

  // These give one block's part of a vector or a matrix over theta, to read or to assign.
  [[nodiscard]] auto block(auto& vector, int index) const { return vector.segment(intercept(index), blockSize()); }
  [[nodiscard]] auto square(auto& matrix, int index) const {
    return matrix.block(intercept(index), intercept(index), blockSize(), blockSize());
  }

  [[nodiscard]] double leastTau(const Theta& theta) const {
    double least = infinity;
    for (int index = 0; index < blocks; ++index) least = std::min(least, theta[tau(index)]);
    return least;
  }
};

// Theta is that of centred and scaled data, y - frame.y and (x - frame.x) / frame.scale. This keeps the Hessian well
// conditioned whatever the user's units.
struct Frame {
  double y = 0;
  std::vector<double> x;
  std::vector<double> scale;

  // Returns what each coefficient is multiplied by at these terms: 1 for the intercept, then the terms in the frame.
  [[nodiscard]] std::vector<double> direction(std::span<const double> terms) const {
    std::vector<double> weights(terms.size() + 1, 1.0);
    for (std::size_t i = 0; i < terms.size(); ++i) weights[i + 1] = (terms[i] - x[i]) / scale[i];
    return weights;
  }
};

// Returns eta at a condition: its direction times the coefficients of the first block.
inline double etaAt(std::span<const double> direction, const Theta& theta) {
  double eta = 0;
  for (std::size_t i = 0; i < direction.size(); ++i) eta += direction[i] * theta[static_cast<Eigen::Index>(i)];
  return eta;
}

}  // namespace hasten
