// The mixed method: what the mixed model predicts, with bounds that allow for its path and every source of scatter.
#pragma once

#include "degradation/methods/path_fit.h"
#include "degradation/solver/mixed_solution.h"
#include "model/paths/crossing.h"

namespace hasten {

class MixedFit final : public PathFit {
 public:
  // Refuses if the model has no best fit.
  MixedFit(const AgeingTest& fitted, const MixedForm& form, const MixedFit* near = nullptr);

  [[nodiscard]] Estimate logLife(const Place& at, double p) const override;
  [[nodiscard]] Estimate median(const Place& at, double logTime) const override;
  [[nodiscard]] double medianValue(const Place& at, double logTime) const override;
  [[nodiscard]] Estimate levelForLife(double logTime) const override;
  [[nodiscard]] double thresholdLoss() const override;
  [[nodiscard]] double residual(const Reading& reading) const override;
  [[nodiscard]] std::optional<Significance> curvature() const override;

  // These are the sources of a reading's variance.
  struct Shares {
    double rate;
    double start;
    double batch;
    double noise;
  };
  // Each source's share, for a reading at the threshold.
  [[nodiscard]] Shares shares() const;
  // The chance of so good a fit if nothing degraded.
  [[nodiscard]] double chanceOfNoChange() const;

  MixedSolution solution;
  std::optional<Estimate> order;
  std::optional<Estimate> limit;  // This is the reading at which a saturating path levels off.
  std::optional<Estimate> batchSigma;
  std::optional<Estimate> startSigma;
  std::optional<Estimate> proportionalSigma;  // This part of a repeated reading's error grows with the loss.

 private:
  using Function = MixedSolution::Quantity;
  struct Spread {
    double error;
    double degrees;
  };
  [[nodiscard]] Spread spreadOf(const Function& quantity) const;
  [[nodiscard]] Estimate bounded(const Function& quantity, double confidence) const;
  [[nodiscard]] Bounds boundsOfRoot(double square, double squareError, double confidence) const;
  [[nodiscard]] std::optional<Estimate> sigmaOf(Component component, double scale) const;
  [[nodiscard]] Crossing crossing(const MixedParameters& at, const Variances& variances) const;
  [[nodiscard]] double logMedian(const MixedParameters& at, const Place& place) const;
  [[nodiscard]] Shares variancesAt(double v) const;
  void describe();

  const MixedModel& model_ = solution.model;
};

}  // namespace hasten
