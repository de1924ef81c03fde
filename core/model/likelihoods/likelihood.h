// What estimates, profiles, bounds and simulations need of a likelihood. Each kind of test has its own behind this.
#pragma once

#include <span>
#include <vector>

#include "model/likelihoods/obstacle.h"
#include "numerics/newton.h"

namespace hasten {

// A model's coefficients, each over sigma and in the sample's frame, then tau = 1/sigma. A likelihood of several
// models, such as one for each failure mode, has a block of these for each.
using Theta = Vector<anySize>;
using Expansion = Quadratic<anySize>;

struct ThetaLayout {
  int coefficients = 1;
  bool freeSigma = true;  // otherwise tau stays where it starts
  int blocks = 1;

  [[nodiscard]] int size() const { return blocks * (coefficients + 1); }
  [[nodiscard]] int tau(int block = 0) const { return block * (coefficients + 1) + coefficients; }
  [[nodiscard]] Theta block(const Theta& theta, int index) const {
    return theta.segment(tau(index) - coefficients, coefficients + 1);
  }

  void holdTaus(Expansion& expansion) const {
    for (int block = 0; block < blocks; ++block) expansion.hold(tau(block));
  }
  [[nodiscard]] double leastTau(const Theta& theta) const {
    double least = infinity;
    for (int block = 0; block < blocks; ++block) least = std::min(least, theta[tau(block)]);
    return least;
  }
};

// direction · the first block's coefficients, which is mu/sigma at a condition.
inline double etaAt(std::span<const double> direction, const Theta& theta) {
  double eta = 0;
  for (std::size_t i = 0; i < direction.size(); ++i) eta += direction[i] * theta[static_cast<Eigen::Index>(i)];
  return eta;
}

class Likelihood {
 public:
  virtual ~Likelihood() = default;

  [[nodiscard]] virtual ThetaLayout layout() const = 0;
  // The log-likelihood of the log times. A known tau is held.
  [[nodiscard]] virtual Expansion at(const Theta& theta) const = 0;
  // Whatever can be told from the data, before any iteration, to rule a maximum out.
  [[nodiscard]] virtual Obstacle obstacle() const = 0;
  // Where to climb from: one point if the likelihood is concave, and otherwise enough to find its highest peak.
  [[nodiscard]] virtual std::vector<Theta> starts() const = 0;
  // If not, a fit that is flat or runs away can be told only afterwards.
  [[nodiscard]] virtual bool concave() const { return true; }
};

}  // namespace hasten
