// This reads the fields of `life-fit` that choose its bounds, and writes those that say how they were found.
#pragma once

#include "life/fit/calibrated_fit.h"
#include "numerics/work.h"
#include "requests/common.h"

namespace hasten {

IntervalOptions readInterval(const Input& request);

// Returns about how many estimates the request asks to have bounded, for each model fitted. Once the first is
// bounded, a Task can tell from this whether the rest would take too long.
double countBounds(const Input& request, const PreparedLives& lives);
inline constexpr const char* adviceOnBounds =
    "Ask for Wald bounds or for fewer of them, or round the times and stresses so that rows group.";

class LifeBounds {
 public:
  // One mode among several is stopped by the others' failures, whatever the request says of the whole.
  // `lead` is the quantity that the answer leads with, whose coverage may be asked for. It must outlive this.
  LifeBounds(const Input& request, const LifeData& data, const FitView& fit, const Quantity& lead,
             bool ofOneMode = false);

  // Says how a field of the result gets its bounds.
  [[nodiscard]] IntervalOptions of(std::string_view field) const;
  // Says how a cell's units were stopped, if the bounds were to be calibrated or checked.
  [[nodiscard]] std::optional<std::string_view> stoppingOf(std::size_t cell) const;
  // Call it once every bound has been found.
  void describe(Json& result, Warnings& warnings) const;

 private:
  Input request_;
  FitView fit_;
  const Quantity& lead_;
  bool ofOneMode_;
  std::vector<std::string_view> fields_;  // These fields of the result are to be calibrated.
  std::optional<CalibratedFit> calibrated_;
};

}  // namespace hasten
