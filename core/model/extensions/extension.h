// An extension adds one parameter to a life model, and says how that changes life at any condition. Likelihoods,
// bounds, simulations and forecasts all read the change from a Local, so that none of them knows the extensions.
#pragma once

#include <memory>

#include "model/life/life_model.h"
#include "model/life/parameters.h"
#include "model/likelihoods/obstacle.h"

namespace hasten {

class LifeSample;

// This is life at one condition. A unit that can fail does so at z = (tau y - eta) / spread.
struct Local {
  explicit Local(Eigen::Index size) : eta(size), logSpread{0, Theta::Zero(size)} {}

  Expansion eta;      // Its value is infinite where nothing fails.
  Tangent logSpread;  // This is linear in theta.
  int logShare = 0;   // If only a share of the units can fail, its log has this index in theta.
};

// Life has no end once the parameter with this index passes `at`. Adding `inward` moves it safely back.
struct Edge {
  int index;
  double at;
  double inward;
};

// This is an Extension, set up for one sample's frame.
class Extra {
 public:
  virtual ~Extra() = default;

  // `levels` are those of the stresses, in the user's units.
  virtual void apply(Local& local, std::span<const double> levels, const Theta& theta) const = 0;
  // Returns the parameter in the user's terms, which rise with it.
  [[nodiscard]] virtual double value(double parameter) const = 0;
  // Returns values of the parameter to climb from.
  [[nodiscard]] virtual std::vector<double> starts(const LifeSample& sample) const = 0;
  // Says whether the sample could fix the parameter, as far as can be told before any iteration.
  [[nodiscard]] virtual bool supportedBy(const LifeSample& /*sample*/) const { return true; }
  [[nodiscard]] virtual std::optional<Edge> edge(std::span<const double> /*levels*/) const { return {}; }

  // Returns another way of carrying the same parameter beyond the levels tested, if one is as plausible.
  [[nodiscard]] virtual std::shared_ptr<const Extra> otherForm() const { return nullptr; }

  int index = 0;                        // This is the parameter's place in theta.
  Bounds allowed{-infinity, infinity};  // The estimate may lie at either end.
  Obstacle whenFlat = Obstacle::absent;
};

using Extras = std::vector<std::shared_ptr<const Extra>>;

// Sets up each of the model's extensions for a sample, which must have its `levels`.
Extras extrasOf(const LifeModel& model, const LifeSample& sample);

// Says whether units failed at so many levels of a stress.
bool failsAtLevels(const LifeSample& sample, std::size_t stress, std::size_t wanted);

// Each of these is in the file of its name.
std::shared_ptr<Extra> scatterByStress(const LifeModel& model, const LifeSample& sample, std::size_t stress);
std::shared_ptr<Extra> fatigueLimit(const LifeModel& model, const LifeSample& sample, std::size_t stress);
std::shared_ptr<Extra> weakShare(const LifeModel& model, const LifeSample& sample, std::size_t stress);

}  // namespace hasten
