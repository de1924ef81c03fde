#include "life/fit/modes_fit.h"

#include <cmath>
#include <utility>

namespace hasten {

LifeData onlyMode(const LifeData& data, int mode) {
  LifeData own = data;
  own.status.resize(data.time.size(), 1);
  for (std::size_t row = 0; row < data.time.size(); ++row) {
    if (!data.failed(row) || data.mode.index[row] == mode) continue;
    own.status[row] = 0;
    if (!data.watched(row)) own.time[row] = (data.lastGood[row] + data.time[row]) / 2;
  }
  return own;
}

ModesFit::ModesFit(const PreparedLives& all, std::vector<const LifeFit*> modes) : all_(all), modes_(std::move(modes)) {
  likelihood_ = jointLikelihood(mapped(modes_, [](const LifeFit* mode) { return &mode->view().likelihood; }));
  const ThetaLayout layout = likelihood_->layout();
  best_ = {Obstacle::absent, layout, Theta(layout.size()), Matrix<anySize>::Zero(layout.size(), layout.size()), 0};
  for (int k = 0; k < layout.blocks; ++k) {
    const LifeEstimate& own = modes_[k]->best();
    layout.block(best_.theta, k) = own.theta;
    layout.square(best_.covariance, k) = own.covariance;
    best_.logLikelihood += own.logLikelihood;
  }
}

ActingModes ModesFit::acting(const std::vector<int>& places, const Usage& use) const {
  return {&modes_[0]->distribution().law, likelihood_->layout(), places, mixOf(use, all_.sample)};
}

Roots ModesFit::roots(const ActingModes& modes, double p, const IntervalOptions& interval) const {
  return rootsFor(Profile(*likelihood_, best_, *logLifeOfAll(modes, p)), interval, Sense::withLife, logReach);
}

Estimate ModesFit::quantile(const ActingModes& modes, double p, const IntervalOptions& interval,
                            const Roots& roots) const {
  return exponentiated(shifted(
      boundsAt(Profile(*likelihood_, best_, *logLifeOfAll(modes, p)), interval, roots, logReach), all_.sample.frame.y));
}

Estimate ModesFit::reliability(const ActingModes& modes, double time, const IntervalOptions& interval) const {
  const std::unique_ptr<Quantity> quantity = logHazardOfAll(modes, std::log(time) - all_.sample.frame.y);
  const Profile profile(*likelihood_, best_, *quantity);
  Roots roots = rootsFor(profile, interval, Sense::againstLife, logReach);
  // Past a hazard of e⁷ the reliability is 0 to the last digit, and a search for worse would be long and idle.
  if (profile.tangent().value > 7) roots.at.upper = 0;
  const Estimate hazard = exponentiated(boundsAt(profile, interval, roots, logReach));
  const double survival = std::exp(-hazard.estimate);
  return hazard.carriedTo(survival, {std::exp(-hazard.upper), std::exp(-hazard.lower)},
                          survival * hazard.standardError);
}

std::vector<double> ModesFit::shares(const ActingModes& modes, double time) const {
  const double y = std::log(time) - all_.sample.frame.y;
  const double total = modes.totalHazard(best_.theta, y);
  return mapped(modes.blocks, [&](int block) { return modes.hazard(best_.theta, block, y) / total; });
}

double ModesFit::hazardRate(const ActingModes& modes, double time) const {
  const auto total = [&](double step) {
    return modes.totalHazard(best_.theta, std::log(time) + step - all_.sample.frame.y);
  };
  // A central difference over this step in log time is good to about ten digits.
  const double step = 1e-5;
  return (total(step) - total(-step)) / (2 * step * time);
}

FitView ModesFit::view() const {
  const auto samples = mapped(modes_, [](const LifeFit* mode) { return &mode->lives().sample; });
  return {modes_[0]->distribution(), all_, *likelihood_, best_, modes_[0]->interval(), samples};
}

}  // namespace hasten
