// A quantity is anything that a life model predicts, such as a percentile, as a function of theta in the sample's
// frame.
//
// To bound a quantity, a Profile finds the best model among those that meet the claim "the quantity has this value". So
// each quantity also says how far a model is from such a claim, and how to move the model until it holds.
#pragma once

#include <memory>

#include "model/distribution.h"
#include "model/life/use_mix.h"

namespace hasten {

// Past any of these edges a quantity is infinite, with this sign.
struct Edges {
  std::vector<Edge> each;
  double beyond = infinity;
};

class Quantity {
 public:
  virtual ~Quantity() = default;

  [[nodiscard]] virtual Tangent at(const Theta& theta) const = 0;
  // Says whether the quantity is at least this value, which may be told sooner than what it is.
  [[nodiscard]] virtual bool exceeds(const Theta& theta, double value) const { return at(theta).value >= value; }
  // Returns a function of theta that is zero where the quantity has this value, and as nearly linear as may be.
  [[nodiscard]] virtual Expansion miss(const Theta& theta, double value) const = 0;
  // Returns the direction in which a theta of this size is moved to give the quantity a value.
  [[nodiscard]] virtual Theta lever(Eigen::Index size, double value) const = 0;
  // Makes that move, and returns miss() there. One step does, unless the derivatives of miss() change along the lever.
  virtual Expansion impose(Theta& theta, double value) const;
  // Says how far from the frame's centre, in log time, this value would put the model.
  [[nodiscard]] virtual double remoteness(double value) const = 0;
  // Where a claim can be met in several ways, this returns a linear claim for each, to start a search from.
  [[nodiscard]] virtual std::vector<Expansion> ways(const Theta& /*theta*/, double /*value*/) const { return {}; }
  // Says whether it follows a change of location and scale in log time, as a quantile does and a reliability does not.
  [[nodiscard]] virtual bool equivariant() const { return false; }
  // Says whether miss() is linear in theta, and also in the value.
  [[nodiscard]] virtual bool linear() const { return false; }
  [[nodiscard]] virtual Edges edges() const { return {}; }
};

// This is direction · coefficients + sigma z, which may be a coefficient, a log quantile or a log acceleration factor.
std::unique_ptr<Quantity> logLife(const std::vector<double>& direction, double z = 0);
std::unique_ptr<Quantity> logLife(const UseMix& use, double z);
// This is log mean life, which has ln E[exp(sigma Z)] in place of sigma z.
std::unique_ptr<Quantity> logMeanLife(const UseMix& use, const Law& law);
// This is the z of a log time, which fixes the reliability there.
std::unique_ptr<Quantity> standardisedTime(const UseMix& use, double y);
// This is mu in `use` less mu in `test`, for a model in which that is not linear in the coefficients. The two must
// differ in a term that is estimated.
std::unique_ptr<Quantity> logLifeRatio(const UseMix& use, const UseMix& test);
// If the scatter changes with stress, `spread` is the gradient of Local::logSpread where it is wanted.
std::unique_ptr<Quantity> logSigma(const ThetaLayout& layout, const Theta& spread = {});
// This is one entry of theta.
std::unique_ptr<Quantity> parameter(int index);

}  // namespace hasten
