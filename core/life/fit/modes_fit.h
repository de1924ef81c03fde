// A fit for each failure mode, and the life with several acting.
#pragma once

#include "life/fit/life_fit.h"
#include "model/likelihoods/competing_modes.h"

namespace hasten {

// The other modes' failures count as survivors: to the middle of their interval, if they were not watched.
LifeData onlyMode(const LifeData& data, int mode);

class ModesFit {
 public:
  // The fits share the frame of `all`, the lives with every failure. All must outlive this.
  ModesFit(const PreparedLives& all, std::vector<const LifeFit*> modes);

  // `acting` are places among the fits.
  [[nodiscard]] ActingModes acting(const std::vector<int>& places, const Usage& use) const;
  [[nodiscard]] Roots roots(const ActingModes& modes, double p, const IntervalOptions& interval) const;
  [[nodiscard]] Estimate quantile(const ActingModes& modes, double p, const IntervalOptions& interval,
                                  const Roots& roots) const;
  [[nodiscard]] Estimate reliability(const ActingModes& modes, double time, const IntervalOptions& interval) const;
  // Each one's share of the cumulative hazard by this time.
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
