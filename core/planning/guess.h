// A guess is what the user believes of the product before testing it. A plan needs one, since how much a unit will tell
// depends on how soon it fails or degrades. There are two kinds: of lives (lives/) and of readings (readings/).
//
// Every test is planned to estimate one quantile of life in use. In both kinds, stress acts on mu, the log of a typical
// time, as mu = mu in use + sum(drop × xi + the relation's offset), summed over one or two stresses. The kinds differ
// in what one unit tells about the parameters, which is its Fisher information.
#pragma once

#include <span>
#include <string>

#include "planning/allocation/variance.h"
#include "planning/design.h"
#include "planning/doubt.h"
#include "planning/stress_range.h"
#include "planning/timetable.h"

namespace hasten {

// Some units at a level give the information `fixed` + units × `perUnit`. The fixed part is empty unless they share a
// batch. Then each further unit adds less than the last, and this is the tangent at their number.
struct LevelInformation {
  InformationMatrix perUnit;
  InformationMatrix fixed{};
};

class Guess {
 public:
  virtual ~Guess() = default;

  std::vector<StressRange> ranges;  // There are one or two.
  double duration = 0;              // The test may last this long.
  double quantile = 0;              // It is to estimate the time by which this share of units fails in use.
  Timetable timetable;
  Doubt doubt;

  // This turns the guess into the truth that differs from it by `miss`.
  void beOffBy(const Miss& miss);
  // This is what that would add to mu at xi.
  [[nodiscard]] double muAddedBy(const Miss& miss, const PerStress& xi) const;

  // These are the log of that time if the guess is right, and its gradient in the parameters.
  [[nodiscard]] double logLife() const { return logLife_; }
  [[nodiscard]] const Gradient& target() const { return target_; }

  // Information is counted in units of 1/scale().
  [[nodiscard]] virtual LevelInformation information(const Level& level, double units) const = 0;
  [[nodiscard]] virtual double scale() const { return 1; }
  [[nodiscard]] virtual bool batched() const { return false; }
  // The analysis of these levels will put its bounds this many standard errors from its estimate.
  [[nodiscard]] virtual double critical(double confidence, std::span<const Level> levels, double units) const;

  // The large-sample variance of the estimated log life is scale() × variance().scaled() / units. That scaled variance
  // depends only on the levels' shares, and not on the units, unless there are batches.
  [[nodiscard]] PlanVariance variance(std::span<const Level> levels, double units = 1) const;
  // The confidence bounds on life are its estimate multiplied and divided by this, exp(critical × standard error).
  [[nodiscard]] double precisionFactor(const Optimum& shares, double units, double confidence) const;
  // These offer levels to the allocator, with no limits on their shares.
  [[nodiscard]] Candidate candidate(const Level& level) const { return {information(level, 1).perUnit}; }
  [[nodiscard]] std::vector<Candidate> candidates(std::span<const Level> levels) const;

  [[nodiscard]] std::size_t stresses() const { return ranges.size(); }
  [[nodiscard]] PerStress xiOf(const PerStress& stress) const;
  [[nodiscard]] PerStress stressAt(const PerStress& xi) const;
  // This words a level for a message, as in "85 °C and 60 %".
  [[nodiscard]] std::string describe(const Level& level) const;

  [[nodiscard]] double mu(const PerStress& xi) const { return muUse_ + linearPart(xi) + offsets(xi); }
  // Wherever one xi stands for two stresses, both have it: the place is on the diagonal.
  [[nodiscard]] double mu(double xi) const { return mu({xi, xi}); }
  [[nodiscard]] double linearPart(const PerStress& xi) const { return drops_[0] * xi[0] + drops_[1] * xi[1]; }
  // These give the same model on the relations' own scales, as mu = intercept + sum(slope × x + offset(x)).
  [[nodiscard]] PerStress slopes() const;
  [[nodiscard]] double intercept() const;

 protected:
  void setSlopes(const PerStress& slopes);
  // This shifts mu at every stress alike, so that it has this value at xi.
  void anchor(const PerStress& xi, double value) { muUse_ = value - linearPart(xi) - offsets(xi); }

  double muUse_ = 0;
  PerStress drops_{};  // Each is a slope times the span of x, and is negative. A stress that the test lacks has 0.
  double logLife_ = none;
  Gradient target_;

 private:
  [[nodiscard]] double offsets(const PerStress& xi) const {
    return ranges[0].offsetAt(xi[0]) + (stresses() > 1 ? ranges[1].offsetAt(xi[1]) : 0);
  }
};

std::vector<double> sharesOf(std::span<const Level> levels);

}  // namespace hasten
