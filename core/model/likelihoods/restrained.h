// These restrain any likelihood by a penalty, so that estimates, profiles and simulations need no case of their own.
// Both penalties are concave in theta, and so leave a concave likelihood concave.
#pragma once

#include <memory>

#include "model/life/life_sample.h"
#include "model/likelihoods/likelihood.h"

namespace hasten {

// This is the curvature of a wall, which then gives by about a hundred-millionth.
inline constexpr double wallStiffness = 1e8;

// This keeps each slope within its range in `sample`, by a wall at each end (see newton.h). Where the data say nothing
// of a slope, a faint pull holds it at the middle. The sample must outlive the result.
std::unique_ptr<Likelihood> withinRanges(std::unique_ptr<Likelihood> likelihood, const LifeSample& sample);

// With some data the likelihood keeps rising towards a limit as the parameters run off. Deviances can still be measured
// from that limit, and so some bounds exist. A penalty that is far too faint to move a bound gives such a likelihood a
// maximum, a long way out and within a hair of the limit.
class Tempered : public Likelihood {
 public:
  // `plain` must outlive this.
  explicit Tempered(const Likelihood& plain) : plain_(plain) {}

  [[nodiscard]] ThetaLayout layout() const override { return plain_.layout(); }
  [[nodiscard]] Expansion at(const Theta& theta) const override;
  [[nodiscard]] Obstacle obstacle() const override { return Obstacle::absent; }
  [[nodiscard]] std::vector<Theta> starts() const override { return plain_.starts(); }
  [[nodiscard]] bool concave() const override { return plain_.concave(); }
  [[nodiscard]] Restraint restraint() const override { return Restraint::tempered; }

  // Says whether the penalty is large enough here to have stopped what the data would not.
  static bool holdsBack(const Theta& theta);
  // Says whether the data fix a function with this gradient, or else its variance comes from the penalty.
  static bool leavesFixed(const Matrix<anySize>& covariance, const Theta& gradient);

 private:
  const Likelihood& plain_;
};

}  // namespace hasten
