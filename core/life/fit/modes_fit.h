// This joins a fit for each failure mode into the life of a unit on which several modes act (see competing_modes.h).
// Leaving a mode out shows what designing it away would gain.
#pragma once

#include "life/fit/life_fit.h"
#include "model/likelihoods/competing_modes.h"

namespace hasten {

// Returns the data for one mode. The other modes' failures count as survivors: to the middle of their interval, if they
// were not watched.
LifeData onlyMode(const LifeData& data, int mode);

class ModesFit {
 public:
  // The fits share the frame of `all`, the lives with every failure. All must outlive this.
  ModesFit(const PreparedLives& all, std::vector<const LifeFit*> modes);

  // `places` are the indices of the fits whose modes act.
  [[nodiscard]] ActingModes acting(const std::vector<int>& places, const Usage& use) const;
  [[nodiscard]] Roots roots(const ActingModes& modes, double p, const IntervalOptions& interval) const;
  [[nodiscard]] Estimate quantile(const ActingModes& modes, double p, const IntervalOptions& interval,
                                  const Roots& roots) const;
  [[nodiscard]] Estimate reliability(const ActingModes& modes, double time, const IntervalOptions& interval) const;
  // Returns each mode's share of the cumulative hazard by this time.
  [[nodiscard]] std::vector<double> shares(const ActingModes& modes, double time) const;
  [[nodiscard]] double hazardRate(const ActingModes& modes, double time) const;
  [[nodiscard]] FitView view() const;

 private:
  const PreparedLives& all_;
  std::vector<const LifeFit*> modes_;
  std::unique_ptr<Likelihood> likelihood_;
  LifeEstimate best_;
};

}  // namespace hasten
