// A likelihood says how probable a test's results are under given parameters. Estimates, bounds and simulations use
// only this interface, so a new kind of test or model is one new class behind it.
#pragma once

#include <vector>

#include "model/life/parameters.h"
#include "model/likelihoods/obstacle.h"

namespace hasten {

// A likelihood may be changed a little so that it has a maximum: see restrained.h.
enum class Restraint { absent, ranges, tempered };

class Likelihood {
 public:
  virtual ~Likelihood() = default;

  [[nodiscard]] virtual ThetaLayout layout() const = 0;
  // Returns the log-likelihood of the log times, with a known tau held. It must call spendWork().
  [[nodiscard]] virtual Expansion at(const Theta& theta) const = 0;
  // Returns whatever in the data rules out a maximum, as far as that can be told before any iteration.
  [[nodiscard]] virtual Obstacle obstacle() const = 0;
  // Returns the points to climb from: one if the likelihood is concave, and otherwise enough to find its highest peak.
  [[nodiscard]] virtual std::vector<Theta> starts() const = 0;
  // A concave likelihood has one peak at most. With any other, a flat or runaway fit shows only after the climb.
  [[nodiscard]] virtual bool concave() const { return true; }
  // This is the reason to give for such a fit.
  [[nodiscard]] virtual Obstacle whenFlat() const { return Obstacle::runaway; }
  [[nodiscard]] virtual Restraint restraint() const { return Restraint::absent; }
};

}  // namespace hasten
