// Service life when a slope is known only to lie in a range, such as an activation energy of 0.6 to 0.8 eV.
//
// The estimate is the best fit within the range. Its bounds are those of the fit with a free slope, moved to that
// estimate, and cut back to the outermost bounds of the fits at the range's two ends. Readings that cannot show the
// slope, such as those of one oven, have no free fit: the estimate then takes the middle, and the ends give the bounds.
#pragma once

#include "degradation/service_life.h"

namespace hasten {

using SlopeRanges = std::array<std::optional<Bounds>, 2>;

class RangedLife {
 public:
  // With no range, this is the one fit of `predictServiceLife`.
  RangedLife(const AgeingOptions& readings, const ServiceLifeOptions& options, const SlopeRanges& ranges);

  // A figure must be found from the fit that it is handed, since a Place belongs to one fit's test.
  using Figure = std::function<Estimate(const ServiceLife&)>;
  [[nodiscard]] Estimate bounded(const Figure& figure) const;
  // This does the same for a figure whose doubt is a factor, such as a life.
  [[nodiscard]] Estimate boundedInLogs(const Figure& figure) const;
  [[nodiscard]] Estimate slope(std::size_t stress) const;

  [[nodiscard]] const ServiceLife& best() const { return life_ ? *life_ : (held_ ? held_ : free_)->best(); }
  [[nodiscard]] Warnings warnings() const;

  SlopeRanges ranges;

 private:
  void warnIfOutside(std::size_t stress, const Estimate& own, double nearest);

  // With no range, these are the readings and their fit.
  std::unique_ptr<AgeingTest> test_;
  std::unique_ptr<ServiceLife> life_;
  // Otherwise one range is settled here, and any other within each of these.
  std::unique_ptr<RangedLife> free_;  // This is null if the readings cannot show the slope.
  std::unique_ptr<RangedLife> held_;  // This is null if the free slope lies in the range.
  std::vector<RangedLife> ends_;      // This is empty if the range cuts no bound.
  Warnings outside_;
};

}  // namespace hasten
