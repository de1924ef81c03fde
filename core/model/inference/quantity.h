// Anything that a life model predicts, as a function of theta. All are in the sample's frame.
#pragma once

#include <memory>

#include "model/distribution.h"
#include "model/life/location.h"

namespace hasten {

struct Tangent {
  double value;
  Theta gradient;
};

class Quantity {
 public:
  virtual ~Quantity() = default;

  [[nodiscard]] virtual Tangent at(const Theta& theta) const = 0;
  // A function of theta that is zero where the quantity has this value, and as nearly linear as may be.
  [[nodiscard]] virtual Expansion miss(const Theta& theta, double value) const = 0;
  // The direction in which theta is moved to give the quantity a value.
  [[nodiscard]] virtual Theta lever() const = 0;
  // Makes that move, and returns miss() there. One step does, unless the derivatives of miss() change along the lever.
  virtual Expansion impose(Theta& theta, double value) const;
  // How far from the frame's centre, in log time, this value would put the model.
  [[nodiscard]] virtual double remoteness(double value) const = 0;
  // Where a claim can be met in several ways, a linear claim for each, to start a search from.
  [[nodiscard]] virtual std::vector<Expansion> ways(const Theta& /*theta*/, double /*value*/) const { return {}; }
  // Whether it follows a change of location and scale in log time, as a quantile does and a reliability does not.
  [[nodiscard]] virtual bool equivariant() const { return false; }
};

// direction · coefficients + sigma z: a coefficient, a log quantile or a log acceleration factor.
std::unique_ptr<Quantity> logLife(const std::vector<double>& direction, double z = 0);
std::unique_ptr<Quantity> logLife(const Location& location, double z);
// The same with ln E[exp(sigma Z)] in place of sigma z.
std::unique_ptr<Quantity> logMeanLife(const Location& location, const Law& law);
// The z of a log time, which fixes the reliability there.
std::unique_ptr<Quantity> standardisedTime(const Location& location, double y);
std::unique_ptr<Quantity> logSigma(const ThetaLayout& layout);

}  // namespace hasten
