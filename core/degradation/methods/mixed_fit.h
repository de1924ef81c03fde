// The mixed method: what the mixed model predicts, with bounds that allow for its path and every source of scatter.
#pragma once

#include "degradation/methods/path_fit.h"
#include "degradation/solver/mixed_solution.h"
#include "model/paths/crossing.h"

namespace hasten {

class MixedFit final : public PathFit {
 public:
  // A fit shares the rows of another of the same readings, and starts from its estimates if it is `near`.
  struct Start {
    const MixedFit* sibling;
    bool near;
    bool rival;
  };
  // Refuses if the model has no best fit.
  MixedFit(const AgeingTest& fitted, const MixedForm& form, Start start = {nullptr, false, false});

  [[nodiscard]] Estimate logLife(const Place& at, double p) const override;
  [[nodiscard]] double logMedianLife(const Place& at) const override { return logMedian(solution.at, at); }
  [[nodiscard]] std::vector<Estimate> band(const Place& at, const std::vector<double>& logTimes) const override;
  [[nodiscard]] double medianValue(const Place& at, double logTime) const override;
  [[nodiscard]] Estimate levelForLife(double logTime) const override;
  [[nodiscard]] double thresholdLoss() const override;
  [[nodiscard]] double residual(const Reading& reading) const override;
  [[nodiscard]] std::optional<Significance> curvature() const override;

  // These are the sources of a reading's variance.
  struct Shares {
    double rate;
    double start;
    double level;  // Units that all start alike may still settle, or level off, apart.
    double batch;
    double noise;

    [[nodiscard]] double total() const { return rate + start + level + batch + noise; }
  };
  // Each source's share, for a reading at the threshold.
  [[nodiscard]] Shares shares() const;
  // The chance of so good a fit if nothing degraded.
  [[nodiscard]] double chanceOfNoChange() const;
  // The chance of so large a move if the readings did not settle.
  [[nodiscard]] double chanceOfNoSettling() const;
  // The move in the reading soon after time 0. It is empty if the model has none.
  [[nodiscard]] std::optional<Estimate> settlingAt(const Place& at) const;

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
  [[nodiscard]] Spread spreadOf(const Function& quantity, const Place* at = nullptr) const;
  [[nodiscard]] Estimate bounded(const Function& quantity, double confidence, const Place* at = nullptr) const;
  [[nodiscard]] Estimate allowingForBend(Estimate logTime, const Place& at) const;
  [[nodiscard]] Bounds boundsOfRoot(double square, double squareError, double confidence) const;
  [[nodiscard]] std::optional<Estimate> sigmaOf(Component component, double scale) const;
  [[nodiscard]] Crossing crossing(const MixedParameters& at, int level, const Variances& variances) const;
  [[nodiscard]] double logMedian(const MixedParameters& at, const Place& place) const;
  [[nodiscard]] Shares variancesAt(const PathShape::Point& point) const;
  void describe();

  const MixedModel& model_ = solution.model;
  PathShape path_{PathShape::Family::proportional};  // This is the fitted shape, before any settling.
};

}  // namespace hasten
